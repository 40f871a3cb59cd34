using System.Text.Json.Nodes;

namespace NumLinAlg;

/// <summary>A regression with the names of its columns, for people and as JSON.</summary>
internal sealed class FitReport(FitColumns columns, RegressionSummary<double> fit)
{
    private const string Intercept = "(intercept)";

    private string[] Names =>
        [.. Enumerable.Repeat(Intercept, fit.HasIntercept ? 1 : 0), .. columns.Predictors.Select(columns.NameOf)];

    private string[] Dependent => [.. fit.DependentColumns.Select(j => columns.NameOf(columns.Predictors[j]))];

    public JsonObject ToJson() => new()
    {
        ["response"] = columns.NameOf(columns.Response),
        ["rows"] = fit.Observations,
        ["rank"] = fit.Rank,
        ["degreesOfFreedom"] = fit.DegreesOfFreedom,
        ["names"] = Strings(Names),
        ["coefficients"] = JsonValues.Vector(fit.Coefficients),
        ["standardErrors"] = new JsonArray([.. fit.StandardErrors.Select(NumberOrNull)]),
        ["estimable"] = new JsonArray([.. fit.IsEstimable.Select(flag => (JsonNode)flag)]),
        ["dependentColumns"] = Strings(Dependent),
        ["residualStandardDeviation"] = NumberOrNull(fit.ResidualStandardDeviation),
        ["rSquared"] = NumberOrNull(fit.RSquared),
    };

    public Report ToReport(string name)
    {
        var report = new Report();
        string weighting = columns.Weights is { } j ? $", weighted by {columns.NameOf(j)}" : "";
        report.Line(
            $"{name}: {columns.NameOf(columns.Response)} on {Display.Count(columns.Predictors.Length, "predictor")}, " +
            Display.Count(fit.Observations, "row") + weighting,
            Tone.Heading);
        report.Line();
        report.Lines(Table());
        report.Line();
        if (fit.DegreesOfFreedom > 0)
            report.Field(
                "Residuals",
                $"standard deviation {Figure(fit.ResidualStandardDeviation, "G6")}, " +
                $"{Display.Count(fit.DegreesOfFreedom, "degree")} of freedom");
        else report.Field("Residuals", "none: standard errors need more rows than coefficients", Tone.Doubtful);
        report.Field("R²", Figure(fit.RSquared, "G6") + (fit.HasIntercept ? "" : ", measured from 0, not the mean"));
        if (Dependent is [_, ..] dependent)
        {
            report.Field("Left out", $"{string.Join(", ", dependent)}: determined by earlier columns", Tone.Doubtful);
            report.Field("", "A coefficient marked * means nothing alone, as other values fit as well.", Tone.Doubtful);
        }

        return report;
    }

    private static JsonArray Strings(string[] texts) => new([.. texts.Select(text => (JsonNode)text)]);

    private static JsonNode? NumberOrNull(double x) => double.IsNaN(x) ? null : JsonValues.Number(x);

    private static string Figure(double x, string format) => double.IsNaN(x) ? "-" : Display.Entry(x, format);

    /// <summary>The names on the left, and each column of figures aligned on the right.</summary>
    private IEnumerable<string> Table()
    {
        var (values, errors, isEstimable) = (fit.Coefficients, fit.StandardErrors, fit.IsEstimable);
        string[][] rows =
        [
            ["", "Coefficient", "Std. error", "t"],
            .. Names.Select((name, k) => new[]
            {
                isEstimable[k] ? name : $"{name} *", Figure(values[k], "G10"), Figure(errors[k], "G6"),
                errors[k] > 0 ? Display.Number(values[k] / errors[k]) : "-",
            }),
        ];
        int[] widths = [.. Enumerable.Range(0, rows[0].Length).Select(j => rows.Max(row => row[j].Length))];
        return rows.Select(row =>
            string.Join("  ", row.Select((cell, j) => j == 0 ? cell.PadRight(widths[j]) : cell.PadLeft(widths[j]))));
    }
}
