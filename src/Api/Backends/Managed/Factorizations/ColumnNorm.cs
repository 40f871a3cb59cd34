namespace NumLinAlg;

/// <summary>
/// The norm of what is left of a column during pivoted QR. Subtracting squares cancels, so a norm that has fallen far
/// below its last measurement is only a bound until it is measured again (Drmač and Bujanović 2008).
/// </summary>
internal struct ColumnNorm(double measured)
{
    // A fall by this factor leaves a relative error of about 1000·eps.
    private const double GreatestFall = 32;

    private readonly double _floor = measured / GreatestFall;

    /// <summary>The norm after <see cref="Steps"/> steps of the panel, so an upper bound after any more.</summary>
    public double Bound { readonly get; private set; } = measured;

    public int Steps { readonly get; set; }

    public readonly bool IsReliable => Bound > _floor;

    /// <summary>Takes the column's next entries of R out of the norm.</summary>
    [MethodImpl(Jit.Inline)]
    public void Remove<T>(ReadOnlySpan<T> entries) where T : INumberBase<T>
    {
        Steps += entries.Length;
        if (!IsReliable) return;
        double ratio = (entries.Length == 1 ? Scalar.Abs(entries[0]) : Vectors.Norm2(entries)) / Bound;
        double fallen = Bound * Math.Sqrt((1 - ratio) * (1 + ratio));
        Bound = fallen > _floor ? fallen : _floor;
    }
}
