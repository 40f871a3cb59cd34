using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace NumLinAlg;

/// <summary>
/// Draws residuals against fitted values as SVG. A curve or a fan in it shows that the model is amiss.
/// </summary>
internal static class ResidualPlot
{
    public static byte[] Draw(string name, ObservedTable table, RegressionSummary<double> fit)
    {
        var sample = table.Sample;
        double[] fitted = fit.Predict(Matrix.FromRows([.. sample.Select(row => row.Predictors)]));
        double[] residuals = [.. sample.Zip(fitted, (row, value) => Math.Sqrt(row.Weight) * (row.Response - value))];
        string rows = Display.Count(fit.Observations, "row");
        var model = Plot.Titled(
            name, sample.Count < fit.Observations ? $"{sample.Count} of {rows}, chosen at random" : rows);

        var (across, acrossUnit) = Axis(AxisPosition.Bottom, "Fitted value", fitted);
        string quantity = table.Columns.Weights is null ? "Residual" : "Weighted residual";
        var (up, upUnit) = Axis(AxisPosition.Left, quantity, residuals);
        model.Axes.Add(across);
        model.Axes.Add(up);
        model.Annotations.Add(new LineAnnotation { Type = LineAnnotationType.Horizontal, Color = OxyColors.DimGray });
        model.Series.Add(new ScatterSeries
        {
            ItemsSource = fitted.Zip(residuals, (x, y) => new ScatterPoint(x / acrossUnit, y / upUnit))
                .Where(point => double.IsFinite(point.X + point.Y)).ToArray(),
            MarkerType = MarkerType.Circle,
            MarkerSize = 2.5,
            MarkerFill = OxyColor.FromAColor(170, Plot.MainColor),
        });
        return Plot.ToSvg(model);
    }

    /// <summary>
    /// An axis, and the unit that values are divided by to be drawn on it, as OxyPlot needs moderate ones.
    /// </summary>
    private static (LinearAxis Axis, double Unit) Axis(AxisPosition position, string title, double[] values)
    {
        double largest = values.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();
        double unit = largest > 1e-300 ? Math.Pow(10, Math.Floor(Math.Log10(largest))) : 1;
        var axis = new LinearAxis
        {
            Position = position,
            Title = title,
            AxisTitleDistance = 12,
            MinimumPadding = 0.04,
            MaximumPadding = 0.04,
            MinimumRange = 1e-8,
            IntervalLength = position == AxisPosition.Bottom ? 100 : 50,
            MinorTickSize = 0,
            MajorGridlineStyle = LineStyle.Solid,
            MajorGridlineColor = Plot.GridColor,
            LabelFormatter = value => Display.Entry(Math.Round(value, 10) * unit, "G11"),
        };
        return (axis, unit);
    }
}
