using OxyPlot;
using OxyPlot.Axes;

namespace NumLinAlg;

/// <summary>The look that all the plots share, and their export as SVG.</summary>
internal static class Plot
{
    public const int Width = 800, Height = 500;

    private const int LongestName = 60;

    public static OxyColor MainColor => OxyColor.FromRgb(0, 114, 178);

    public static OxyColor GridColor => OxyColor.FromRgb(230, 230, 230);

    public static PlotModel Titled(string name, string subtitle) => new()
    {
        Title = Literal(name.Length > LongestName ? name[..LongestName] + "…" : name),
        Subtitle = subtitle,
        DefaultFont = "Helvetica, Arial, sans-serif",
        DefaultFontSize = 13,
        Background = OxyColors.White,
        PlotAreaBorderColor = OxyColors.Gray,
        Padding = new OxyThickness(16, 12, 28, 12),
    };

    /// <summary>An axis that counts from 1.</summary>
    public static LinearAxis IndexAxis(
        int count, string title = "Index", AxisPosition position = AxisPosition.Bottom) =>
        new()
        {
            Position = position,
            Title = title,
            Minimum = 0.5,
            Maximum = Math.Max(count, 1) + 0.5,
            MinimumMajorStep = 1,
            MinorTickSize = 0,
            StringFormat = "0",
        };

    public static byte[] ToSvg(PlotModel model, int width = Width, int height = Height)
    {
        using var svg = new MemoryStream();
        new SvgExporter
        {
            Width = width,
            Height = height,
            TextMeasurer = new WideFont(),

            // Many viewers ignore dominant-baseline, which would push the title off the page.
            UseVerticalTextAlignmentWorkaround = true,
        }.Export(model, svg);
        return svg.ToArray();
    }

    /// <summary>OxyPlot escapes XML, but would take _{ and ^{ for a subscript and a superscript.</summary>
    private static string Literal(string text) =>
        Display.Text(text).Replace("_{", "_\u200B{").Replace("^{", "^\u200B{");

    /// <summary>Leaves room for a fallback font that is wider than Helvetica, or the legend would be clipped.</summary>
    private sealed class WideFont() : PdfRenderContext(Plot.Width, Plot.Height, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            new(0.6 * fontSize * text.Length, 1.15 * fontSize);
    }
}
