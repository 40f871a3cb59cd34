namespace NumLinAlg;

/// <summary>
/// The V of a block of reflectors I − V·T·V*, packed both plain and adjoint, so that it can be applied to many groups
/// of columns at the cost of one copy. It does not own its storage.
/// </summary>
internal readonly unsafe struct PackedReflectors<T>(T* storage, int rows, int count) where T : INumberBase<T>
{
    private const Transposition None = Transposition.None, Adjoint = Transposition.ConjugateTranspose;

    private PackedMatrix<T> V => new(storage, rows, count);

    private PackedMatrix<T> AdjointV => new(storage + PackedMatrix<T>.Length(rows, count), count, rows);

    /// <summary>The elements of storage for so many reflectors of so many rows.</summary>
    public static int Length(int rows, int count) =>
        checked(PackedMatrix<T>.Length(rows, count) + PackedMatrix<T>.Length(count, rows));

    /// <summary>Stores V, which is given in full, ones and zeros included.</summary>
    public void Pack(ReadOnlyMatrixSpan<T> v)
    {
        V.Pack(v, None, T.One);
        AdjointV.Pack(v, Adjoint, T.One);
    }

    /// <summary>C ← C − V·(T·(V*·C)), or the same with T*.</summary>
    public void Apply(ReadOnlyMatrixSpan<T> t, bool adjoint, MatrixSpan<T> c)
    {
        using var scratch = new Scratch<T>(count, 2 * c.Columns);
        MatrixSpan<T> projections = scratch.Matrix[.., ..c.Columns], weights = scratch.Matrix[.., c.Columns..];
        AdjointV.Multiply(1, c, accumulate: false, projections);
        Products.Multiply<T>(T.One, t, adjoint ? Adjoint : None, projections, None, T.Zero, weights);
        V.Multiply(-1, weights, accumulate: true, c);
    }

    /// <summary>
    /// As <see cref="Apply"/>, with a task for each group of columns. A group is still in cache for its second product.
    /// </summary>
    public void ApplyByGroups(ReadOnlyMatrixSpan<T> t, bool adjoint, MatrixSpan<T> c)
    {
        int threads = Team.TasksFor(Products.Microseconds<T>(2.0 * rows * count * c.Columns));
        int groups = (c.Columns - 1) / Tuning.ReflectedColumns + 1;
        groups = (groups + threads - 1) / threads * threads;
        Team.Run(groups, threads, new Job(this, t, adjoint, c, groups));
    }

    private readonly ref struct Job(
        PackedReflectors<T> reflectors, ReadOnlyMatrixSpan<T> t, bool adjoint, MatrixSpan<T> c, int groups) : IJob
    {
        private readonly ReadOnlyMatrixSpan<T> _t = t;
        private readonly MatrixSpan<T> _c = c;

        public void Run(int task) =>
            reflectors.Apply(_t, adjoint, _c[.., Team.Share(_c.Columns, task, groups, TileShape<T>.MostColumns)]);
    }
}
