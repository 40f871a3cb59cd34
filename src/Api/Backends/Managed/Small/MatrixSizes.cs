namespace NumLinAlg;

/// <summary>
/// What a fast path needs to know of the entries of a square matrix. A size is the larger part's modulus.
/// </summary>
/// <param name="Largest">The size of the largest entry.</param>
/// <param name="WeakestRow">The least, over the rows, of the size of the largest entry.</param>
/// <param name="WeakestColumn">The same for the columns.</param>
/// <param name="Squares">At least ‖A‖_F², and NaN or ∞ if an entry is.</param>
internal readonly record struct MatrixSizes(double Largest, double WeakestRow, double WeakestColumn, double Squares)
{
    /// <summary>Whether the columns differ at least as much as the rows, in their binary exponents.</summary>
    public bool ColumnsDifferMost =>
        FastPathLimits.PowerOfTwoBelow(WeakestColumn) <= FastPathLimits.PowerOfTwoBelow(WeakestRow);

    /// <summary>Whether neither the rows nor the columns need scaling.</summary>
    public bool AreEven
    {
        [MethodImpl(Jit.Inline)]
        get => FastPathLimits.AreEven(Largest, double.MinNative(WeakestRow, WeakestColumn));
    }

    /// <summary>Whether the entries are finite, and every row and column is of moderate size for type T.</summary>
    [MethodImpl(Jit.Inline)]
    public bool AreModerate<T>() => Squares < double.PositiveInfinity
        && FastPathLimits.IsModerate<T>(Largest)
        && FastPathLimits.IsModerate<T>(double.MinNative(WeakestRow, WeakestColumn));
}
