namespace NumLinAlg;

/// <summary>The integers from Min to Max inclusive; never empty.</summary>
internal readonly struct IntegerRange
{
    public IntegerRange(int min, int max) => (Min, Max) = min <= max
        ? (min, max)
        : throw new ArgumentException($"The range from {min} to {max} is empty: min must be at most max.", nameof(min));

    public long Min { get; }

    public long Max { get; }

    public long Count => Max - Min + 1;

    /// <summary>The largest absolute value.</summary>
    public long Largest => Math.Max(-Min, Max);

    public long Draw(RandomSource random) => Min + (long)Math.BigMul(random.NextUInt64(), (ulong)Count, out _);
}
