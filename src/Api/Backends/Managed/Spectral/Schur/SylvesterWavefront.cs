namespace NumLinAlg;

/// <summary>
/// A·X + X·B = C for large Schur forms, on several threads. A tile of X depends only on those below it and to its left,
/// so the tiles of each diagonal, from the lower left corner on, are independent equations.
/// </summary>
internal static class SylvesterWavefront
{
    private const Transposition Plain = Transposition.None;

    /// <summary>Whether there are diagonals of several tiles.</summary>
    public static bool Suits(int rows, int columns) => Math.Min(rows, columns) >= 2 * Tuning.SylvesterTile;

    /// <summary>Overwrites C by X.</summary>
    public static void Solve<T>(ReadOnlyMatrixSpan<T> a, ReadOnlyMatrixSpan<T> b, MatrixSpan<T> c)
        where T : INumberBase<T>
    {
        int down = Tiles(a.Rows), across = Tiles(b.Rows);
        for (int diagonal = 0; diagonal < down + across - 1; diagonal++)
        {
            int row = Math.Max(down - 1 - diagonal, 0), column = Math.Max(diagonal - (down - 1), 0);
            Team.Run(Math.Min(down - row, across - column), new Diagonal<T>(a, b, c, row, column));
        }
    }

    private static int Tiles(int order) => order / Tuning.SylvesterTile;

    /// <summary>The indices of a tile. No diagonal block of the form is cut.</summary>
    private static Range Tile<T>(ReadOnlyMatrixSpan<T> form, int index) where T : INumberBase<T>
    {
        var (start, length) = Team.Share(form.Rows, index, Tiles(form.Rows)).GetOffsetAndLength(form.Rows);
        return Boundary(form, start)..Boundary(form, start + length);

        static int Boundary(ReadOnlyMatrixSpan<T> form, int k) =>
            k == form.Rows ? k : k + SchurBlock.OrderUpTo(form, k) - 1;
    }

    /// <summary>Each task solves one tile of the diagonal that starts at a given tile.</summary>
    private readonly ref struct Diagonal<T>(
        ReadOnlyMatrixSpan<T> a, ReadOnlyMatrixSpan<T> b, MatrixSpan<T> c, int row, int column) : IJob
        where T : INumberBase<T>
    {
        private readonly ReadOnlyMatrixSpan<T> _a = a, _b = b;
        private readonly MatrixSpan<T> _c = c;

        public void Run(int task)
        {
            Cancellation.ThrowIfRequested();
            Range rows = Tile(_a, row + task), columns = Tile(_b, column + task);
            Range below = rows.End.., before = ..columns.Start;
            var tile = _c[rows, columns];
            Products.Multiply<T>(-T.One, _a[rows, below], Plain, _c[below, columns], Plain, T.One, tile);
            Products.Multiply<T>(-T.One, _c[rows, before], Plain, _b[before, columns], Plain, T.One, tile);
            TriangularSylvester.Solve(_a[rows, rows], _b[columns, columns], tile, discrete: false);
        }
    }
}
