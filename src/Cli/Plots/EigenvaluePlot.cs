using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace NumLinAlg;

/// <summary>Draws eigenvalues in the complex plane or, when all are real, against their index.</summary>
internal static class EigenvaluePlot
{
    /// <summary>Values of more decades than this, up or down, are drawn in units of a power of ten.</summary>
    private const int MostPlainDecades = 3;
    private const double Padding = 0.05;

    public static byte[] Draw(string name, Complex[] values)
    {
        double largest = values.Select(z => Math.Max(Math.Abs(z.Real), Math.Abs(z.Imaginary))).DefaultIfEmpty().Max();
        int decades = largest == 0 ? 0 : (int)Math.Max(Math.Floor(Math.Log10(largest)), -300);
        if (Math.Abs(decades) <= MostPlainDecades) decades = 0;
        string unit = decades == 0 ? "" : $", in units of 1e{decades}";
        double scale = Math.Pow(10, decades);

        bool real = values.All(z => z.Imaginary == 0);
        ScatterPoint[] points = [.. values.Select((z, k) =>
            real ? new ScatterPoint(k + 1, z.Real / scale) : new ScatterPoint(z.Real / scale, z.Imaginary / scale))];
        var model = Plot.Titled(name, Display.Count(values.Length, real ? "real eigenvalue" : "eigenvalue"));
        model.Axes.Add(real ? Plot.IndexAxis(values.Length) : ValueAxis(AxisPosition.Bottom, "Real part" + unit));
        model.Axes.Add(ValueAxis(AxisPosition.Left, (real ? "Eigenvalue" : "Imaginary part") + unit));
        model.Series.Add(
            new ScatterSeries
            {
                ItemsSource = points,
                MarkerType = MarkerType.Circle,
                MarkerFill = Plot.MainColor,
                MarkerSize = 3,
            });
        return Plot.ToSvg(model);
    }

    private static LinearAxis ValueAxis(AxisPosition position, string title) => new()
    {
        Position = position,
        Title = title,
        AxisTitleDistance = 12,
        MinimumPadding = Padding,
        MaximumPadding = Padding,

        // Values that differ only by rounding must not be spread over the page.
        MinimumRange = 1e-4,
        MinorTickSize = 0,
        MajorGridlineStyle = LineStyle.Solid,
        MajorGridlineColor = Plot.GridColor,
        ExtraGridlines = [0],
        ExtraGridlineColor = OxyColors.Gray,
    };
}
