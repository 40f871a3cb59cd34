using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace NumLinAlg.Benchmarks;

/// <summary>The README's chart: the speed of other libraries beside ours, from rows of the group "Managed".</summary>
internal sealed class SpeedChart
{
    private static readonly string[] Operations = ["Product", "LU", "Cholesky", "QR", "SVD"];

    // Each reading's name begins with the first of these. The colours are Okabe and Ito's, which colour-blind readers
    // can tell apart.
    private static readonly (string Reading, string Title, string Colour)[] Libraries =
    [
        ("ours", "NumLinAlg (C#)", "#0072B2"), ("OpenBLAS", "OpenBLAS", "#E69F00"), ("MKL", "MKL", "#009E73"),
        ("Math.NET", "Math.NET (C#)", "#CC79A7"),
    ];

    private readonly Dictionary<string, double[]> seconds = [];

    /// <summary>Keeps the readings of a row that belongs in the chart, if every library took part.</summary>
    public void Add(Comparison comparison, Reading[] readings)
    {
        if (Array.Find(Operations, name => comparison.Key == $"Managed: {name}, n = 1000") is not { } operation) return;
        double[] times =
        [
            .. from library in Libraries
               from reading in readings
               where reading.Name.StartsWith(library.Reading, StringComparison.Ordinal)
               select reading.Value,
        ];
        if (times.Length == Libraries.Length) seconds[operation] = times;
    }

    /// <summary>Writes docs/speed.svg, unless a row is missing.</summary>
    public void Save()
    {
        if (seconds.Count < Operations.Length) return;
        string path = Path.GetFullPath(Artifacts.Locate("..", "docs", "speed.svg"));
        using var file = File.Create(path);

        // Many viewers ignore dominant-baseline, which the workaround does without.
        new SvgExporter
        {
            Width = 720,
            Height = 520,
            TextMeasurer = new AnyFont(),
            UseVerticalTextAlignmentWorkaround = true,
        }.Export(Draw(), file);
        Console.Error.WriteLine($"Drew {path}");
    }

    private PlotModel Draw()
    {
        var model = new PlotModel
        {
            Title = "Speed on 1000×1000 matrices; longer is faster",
            Subtitle = $"{ProcessorKind.For(Environment.ProcessorCount)}, {Environment.ProcessorCount} cores",
            Background = OxyColors.White,
            DefaultFont = "sans-serif",
            PlotAreaBorderThickness = new(1, 0, 0, 1),
        };
        model.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.BottomCenter,
            LegendOrientation = LegendOrientation.Horizontal,
        });
        model.Axes.Add(new CategoryAxis
        {
            Position = AxisPosition.Left,
            ItemsSource = Operations,
            StartPosition = 1,
            EndPosition = 0,
            TickStyle = TickStyle.None,
            GapWidth = 0.35,
        });
        model.Axes.Add(new LinearAxis
        {
            Position = AxisPosition.Bottom,
            Title = "Speed, with NumLinAlg as 1",
            Minimum = 0,
            MinorTickSize = 0,
            MaximumPadding = 0.08,
        });
        foreach (var (index, library) in Libraries.Index())
        {
            var bars = new BarSeries
            {
                Title = library.Title,
                FillColor = OxyColor.Parse(library.Colour),
                LabelFormatString = "{0:F2}",
                LabelMargin = 4,
            };
            bars.Items.AddRange(Operations.Select(name => new BarItem(seconds[name][0] / seconds[name][index])));
            model.Series.Add(bars);
        }

        return model;
    }

    /// <summary>The viewer chooses the font, so text is given room for a wide one.</summary>
    private sealed class AnyFont() : PdfRenderContext(1, 1, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            new(0.66 * fontSize * text.Length, 1.2 * fontSize);
    }
}
