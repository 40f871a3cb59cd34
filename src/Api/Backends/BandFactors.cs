namespace NumLinAlg;

/// <summary>
/// A band matrix with room for its LU factors, and the substitutions that use them. The multipliers of step k stay in
/// column k, untouched by later swaps, which is what keeps them inside the band.
/// </summary>
internal sealed class BandFactors<T> where T : INumberBase<T>
{
    private readonly int _diagonal, _stride;

    /// <param name="order">The order of the matrix.</param>
    /// <param name="lower">The lower bandwidth.</param>
    /// <param name="upper">The upper bandwidth that U may reach.</param>
    /// <param name="spare">Further diagonals above those, which let a block be treated as a dense matrix.</param>
    public BandFactors(int order, int lower, int upper, int spare)
    {
        (Order, Lower, Upper) = (order, lower, upper);
        int height = BandMatrix.StorageRows(order, 1L + lower + upper + spare);
        (_diagonal, _stride) = (upper + spare, height - 1);
        Entries = ResultArrays.Uninitialized<T>(height * order);
        Array.Clear(Entries);
    }

    public int Order { get; }

    public int Lower { get; }

    public int Upper { get; }

    public T[] Entries { get; }

    public ref T this[int row, int column]
    {
        [MethodImpl(Jit.Inline)]
        get => ref Entries[_diagonal + row + column * _stride];
    }

    /// <summary>Consecutive entries of a column, all within the stored diagonals.</summary>
    [MethodImpl(Jit.Inline)]
    public Span<T> Column(int row, int column, int length) =>
        Entries.AsSpan(_diagonal + row + column * _stride, length);

    /// <summary>A block that lies within the stored diagonals, as a dense matrix.</summary>
    public MatrixSpan<T> Block(int row, int column, int rows, int columns) =>
        new(Entries.AsSpan(_diagonal + row + column * _stride), rows, columns, _stride);

    [MethodImpl(Jit.Inline)]
    public Span<T> Multipliers(int k) => Column(k + 1, k, Math.Min(Lower, Order - 1 - k));

    /// <summary>x ← A⁻¹·x.</summary>
    [MethodImpl(Jit.Optimize)]
    public void Solve(ReadOnlySpan<int> swaps, Span<T> x)
    {
        for (int k = 0; k < x.Length; k++)
        {
            (x[k], x[swaps[k]]) = (x[swaps[k]], x[k]);
            ShortVectors.AddScaled<T>(-x[k], Multipliers(k), x[(k + 1)..]);
        }

        for (int k = x.Length - 1; k >= 0; k--)
        {
            int top = Math.Max(k - Upper, 0);
            T entry = x[k] = Scalar.Quotient(x[k], this[k, k]);
            ShortVectors.AddScaled<T>(-entry, Column(top, k, k - top), x[top..]);
        }
    }

    /// <summary>x ← A⁻*·x.</summary>
    [MethodImpl(Jit.Optimize)]
    public void SolveAdjoint(ReadOnlySpan<int> swaps, Span<T> x)
    {
        for (int k = 0; k < x.Length; k++)
        {
            int top = Math.Max(k - Upper, 0);
            T known = ShortVectors.Dot<T>(Column(top, k, k - top), x[top..], conjugate: true);
            x[k] = Scalar.Quotient(x[k] - known, Scalar.Conjugate(this[k, k]));
        }

        for (int k = x.Length - 1; k >= 0; k--)
        {
            x[k] -= ShortVectors.Dot<T>(Multipliers(k), x[(k + 1)..], conjugate: true);
            (x[k], x[swaps[k]]) = (x[swaps[k]], x[k]);
        }
    }
}
