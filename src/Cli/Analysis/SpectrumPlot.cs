using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace NumLinAlg;

/// <summary>Draws the singular values, the diagonal of pivoted QR and the rank tolerance as SVG.</summary>
internal static class SpectrumPlot
{
    private const int Width = 800, Height = 500, LongestName = 60, MostMarkers = 120;

    public static byte[] Draw(string name, Spectrum spectrum, Magnitude[] diagonal)
    {
        // Logarithms go on a linear axis, because the values may span more than doubles do.
        DataPoint[] values = Points(Enumerable.Range(0, spectrum.Count).Select(k => spectrum[k]));
        DataPoint[] estimates = Points(diagonal);
        DataPoint[] threshold = double.IsFinite(spectrum.Threshold.Log)
            ? [new(0.5, spectrum.Threshold.Log10), new(spectrum.Count + 0.5, spectrum.Threshold.Log10)]
            : [];
        int zeros = spectrum.Count - values.Length;
        var model = new PlotModel
        {
            Title = Literal(name.Length > LongestName ? name[..LongestName] + "…" : name),
            Subtitle = $"Rank {spectrum.Rank} of {spectrum.Count}" +
                (zeros > 0 ? $"; {Display.Count(zeros, "exact zero")} not drawn" : ""),
            DefaultFont = "Helvetica, Arial, sans-serif",
            DefaultFontSize = 13,
            Background = OxyColors.White,
            PlotAreaBorderColor = OxyColors.Gray,
            Padding = new OxyThickness(16, 12, 28, 12),
            Axes = { IndexAxis(spectrum.Count), ValueAxis([.. values, .. estimates, .. threshold]) },
            Legends =
            {
                new Legend
                {
                    LegendPlacement = LegendPlacement.Outside,
                    LegendPosition = LegendPosition.BottomCenter,
                    LegendOrientation = LegendOrientation.Horizontal,
                    LegendItemSpacing = 24,
                },
            },
            Series =
            {
                Curve("Singular values", values, OxyColor.FromRgb(0, 114, 178), LineStyle.Solid, MarkerType.Circle),
                Curve(
                    "Pivoted QR diagonal", estimates, OxyColor.FromRgb(213, 94, 0), LineStyle.Solid, MarkerType.Cross),
                Curve("Rank tolerance", threshold, OxyColors.DimGray, LineStyle.Dash, MarkerType.None),
            },
        };
        using var svg = new MemoryStream();
        new SvgExporter
        {
            Width = Width,
            Height = Height,
            TextMeasurer = new WideFont(),

            // Many viewers ignore dominant-baseline, which would push the title off the page.
            UseVerticalTextAlignmentWorkaround = true,
        }.Export(model, svg);
        return svg.ToArray();
    }

    /// <summary>OxyPlot escapes XML, but would take _{ and ^{ for a subscript and a superscript.</summary>
    private static string Literal(string text) =>
        Display.Text(text).Replace("_{", "_\u200B{").Replace("^{", "^\u200B{");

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

    private static LinearAxis IndexAxis(int count) => new()
    {
        Position = AxisPosition.Bottom,
        Title = "Index",
        Minimum = 0.5,
        Maximum = Math.Max(count, 1) + 0.5,
        MinimumMajorStep = 1,
        MinorTickSize = 0,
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
        MajorGridlineColor = OxyColor.FromRgb(230, 230, 230),
        LabelFormatter = exponent => $"1e{Math.Round(exponent) + 0.0:F0}",
    };

    /// <summary>Leaves room for a fallback font that is wider than Helvetica, or the legend would be clipped.</summary>
    private sealed class WideFont() : PdfRenderContext(SpectrumPlot.Width, SpectrumPlot.Height, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            new(0.6 * fontSize * text.Length, 1.15 * fontSize);
    }
}
