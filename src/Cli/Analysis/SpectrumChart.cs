namespace NumLinAlg;

/// <summary>The singular values as bars of block characters, on a logarithmic scale.</summary>
internal static class SpectrumChart
{
    private const string Eighths = " ▁▂▃▄▅▆▇█";
    private const int Height = 7, MostWidth = 60, MostBarWidth = 4, LabelWidth = 8;

    /// <summary>Values far below the tolerance are rounding noise, and would squash the rest.</summary>
    private const double MostDecades = 20;

    public static void Add(Report report, Spectrum spectrum, int screenWidth)
    {
        if (spectrum.Rank == 0 || spectrum.Count < 2) return;
        double largest = spectrum[0].Log10, threshold = spectrum.Threshold.Log10;
        double top = Math.Ceiling(largest - 1e-9);
        double least = Math.Max(spectrum[spectrum.Count - 1].Log10, largest - MostDecades);
        double bottom = Math.Min(Math.Floor(least - 0.05), top - 1);
        int thresholdRow = threshold >= bottom ? Math.Min((int)Level(threshold) / 8, Height - 1) : -1;
        int[] bars = [.. Shown(spectrum.Count, Math.Clamp(screenWidth - LabelWidth - 12, 8, MostWidth)).Select(Bar)];

        report.Line();
        report.Line("Singular values, on a log scale", Tone.Heading);
        for (int row = Height - 1; row >= 0; row--)
        {
            string label = row == Height - 1 ? Power(top) : row == 0 ? Power(bottom) : "";
            string cells = string.Concat(bars.Select(bar => Eighths[Math.Clamp(bar - 8 * row, 0, 8)]));
            if (row == thresholdRow) cells = cells.Replace(' ', '┄') + "┄ tolerance";
            report.Line($"{label,LabelWidth - 2} {(label == "" ? '│' : '┤')}{cells}".TrimEnd(), Tone.Chart);
        }

        string last = $"{spectrum.Count}";
        report.Line($"{"",LabelWidth}1{last.PadLeft(Math.Max(bars.Length - 1, last.Length + 1))}", Tone.Chart);

        int Bar(int k) =>
            k < 0 || double.IsInfinity(spectrum[k].Log) ? 0 : Math.Max((int)Math.Round(Level(spectrum[k].Log10)), 1);

        double Level(double log10) => Math.Max(8 * Height * (log10 - bottom) / (top - bottom), 0);
    }

    private static string Power(double exponent) => exponent == 0 ? "1" : $"1e{exponent:F0}";

    /// <summary>
    /// The index of the value in each column, the first and the last among them; −1 is a gap between bars.
    /// </summary>
    private static IEnumerable<int> Shown(int count, int width)
    {
        if (count >= width)
            return Enumerable.Range(0, width).Select(column => (int)Math.Round(column * (count - 1.0) / (width - 1)));
        int each = Math.Min(width / count, MostBarWidth);
        return Enumerable.Range(0, count * each - (each > 2 ? 1 : 0))
            .Select(column => each > 2 && column % each == each - 1 ? -1 : column / each);
    }
}
