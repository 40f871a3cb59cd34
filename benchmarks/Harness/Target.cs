namespace NumLinAlg.Benchmarks;

/// <summary>What a row should achieve.</summary>
/// <param name="Text">The target as the table shows it.</param>
/// <param name="IsMet">Judges our value and the best baseline's, which is NaN where there is none.</param>
internal sealed record Target(string Text, Func<double, double, bool>? IsMet)
{
    /// <summary>The row is shown but not judged.</summary>
    public static Target None { get; } = new("", null);

    public bool NeedsBaseline { get; private init; } = true;

    /// <summary>The ratio is shown as baseline ÷ ours.</summary>
    public bool IsSpeedup { get; private init; }

    /// <summary>The values are bytes of peak memory rather than seconds.</summary>
    public bool IsMemory { get; private init; }

    public bool ForbidsAllocation { get; private init; }

    /// <summary>Our time is at most this multiple of the fastest baseline's.</summary>
    public static Target AtMost(double ratio) => new($"≤ {ratio:F2}", (ours, baseline) => ours <= ratio * baseline);

    /// <summary>The fastest baseline takes at least this multiple of our time.</summary>
    public static Target TimesFaster(double factor) =>
        new($"≥ {factor}× faster", (ours, baseline) => ours * factor <= baseline) { IsSpeedup = true };

    /// <summary>Our call takes at most this long; it needs no baseline.</summary>
    public static Target Seconds(double limit) =>
        new($"≤ {limit:G3} s", (ours, _) => ours <= limit) { NeedsBaseline = false };

    /// <summary>One call raises the peak resident memory by at most this much; it needs no baseline.</summary>
    public static Target Megabytes(double limit) =>
        new($"≤ {limit:G3} MB", (ours, _) => ours <= limit * 1e6) { NeedsBaseline = false, IsMemory = true };

    /// <summary>Compares how far one call raises the peak resident memory, in place of its time.</summary>
    public Target OfPeakMemory() => this with { IsMemory = true };

    /// <summary>Our call must also allocate nothing.</summary>
    public Target WithoutAllocation() => this with { Text = $"{Text}, 0 B", ForbidsAllocation = true };
}
