using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace NumLinAlg;

/// <summary>Draws the singular values, the diagonal of pivoted QR and the rank tolerance as SVG.</summary>
internal static class SpectrumPlot
{
    private const int MostMarkers = 120;

    /// <remarks>An empty diagonal is left out.</remarks>
    public static byte[] Draw(string name, Spectrum spectrum, Magnitude[] diagonal)
    {
        // Logarithms go on a linear axis, because the values may span more than doubles do.
        DataPoint[] values = Points(Enumerable.Range(0, spectrum.Count).Select(k => spectrum[k]));
        DataPoint[] estimates = Points(diagonal);
        DataPoint[] threshold = double.IsFinite(spectrum.Threshold.Log)
            ? [new(0.5, spectrum.Threshold.Log10), new(spectrum.Count + 0.5, spectrum.Threshold.Log10)]
            : [];
        int zeros = spectrum.Count - values.Length;
        var model = Plot.Titled(
            name,
            $"Rank {spectrum.Rank} of {spectrum.Count}" +
            (zeros > 0 ? $"; {Display.Count(zeros, "exact zero")} not drawn" : ""));
        model.Axes.Add(Plot.IndexAxis(spectrum.Count));
        model.Axes.Add(ValueAxis([.. values, .. estimates, .. threshold]));
        model.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.BottomCenter,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendItemSpacing = 24,
        });
        model.Series.Add(Curve("Singular values", values, Plot.MainColor, LineStyle.Solid, MarkerType.Circle));
        if (diagonal is not [])
        {
            model.Series.Add(
                Curve(
                    "Pivoted QR diagonal", estimates, OxyColor.FromRgb(213, 94, 0), LineStyle.Solid, MarkerType.Cross));
        }

        model.Series.Add(Curve("Rank tolerance", threshold, OxyColors.DimGray, LineStyle.Dash, MarkerType.None));
        return Plot.ToSvg(model);
    }

    private static DataPoint[] Points(IEnumerable<Magnitude> values) =>
        [.. values.Select((value, k) => new DataPoint(k + 1, value.Log10)).Where(point => double.IsFinite(point.Y))];

    private static LineSeries Curve(
        string title, DataPoint[] points, OxyColor color, LineStyle style, MarkerType marker) => new()
        {
            Title = title,
            ItemsSource = points,
            Color = color,
            LineStyle = style,
            StrokeThickness = marker == MarkerType.Circle ? 2.5 : 1.25,
            MarkerType = points.Length <= MostMarkers ? marker : MarkerType.None,
            MarkerFill = color,
            MarkerStroke = color,
            MarkerSize = 2.5,
        };

    private static LinearAxis ValueAxis(DataPoint[] points) => new()
    {
        Position = AxisPosition.Left,
        Title = "Magnitude",
        AxisTitleDistance = 12,
        Minimum = Math.Floor(points.Select(point => point.Y).DefaultIfEmpty().Min() - 0.25),
        Maximum = Math.Ceiling(points.Select(point => point.Y).DefaultIfEmpty().Max() + 0.25),
        MinimumMajorStep = 1,
        IntervalLength = 36,
        MinorTickSize = 0,
        MajorGridlineStyle = LineStyle.Solid,
        MajorGridlineColor = Plot.GridColor,
        LabelFormatter = exponent => $"1e{Math.Round(exponent) + 0.0:F0}",
    };
}
