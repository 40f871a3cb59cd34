namespace NumLinAlg;

/// <summary>The entries of C that a product updates: in column j, those from row FirstRow + Slope·j down.</summary>
internal readonly record struct Trapezoid(int FirstRow, int Slope)
{
    public static Trapezoid All => default;

    /// <summary>The entries on and below the diagonal.</summary>
    public static Trapezoid Lower => new(FirstRow: 0, Slope: 1);

    /// <summary>The first row that is updated in a column. It may be negative, or beyond the last.</summary>
    [MethodImpl(Jit.Inline)]
    public int TopOf(int column) => FirstRow + Slope * column;

    /// <summary>The same entries, as seen from the block of C that starts at this row and column.</summary>
    [MethodImpl(Jit.Inline)]
    public Trapezoid From(int row, int column) => new(TopOf(column) - row, Slope);

    /// <summary>The same entries of a complex matrix that is viewed as a real one with twice the rows.</summary>
    [MethodImpl(Jit.Inline)]
    public Trapezoid AsReal() => new(2 * FirstRow, 2 * Slope);
}
