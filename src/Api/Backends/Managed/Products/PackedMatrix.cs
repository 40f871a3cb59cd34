using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// The rows×depth left operand of products, copied in the order that the micro-kernel reads it, so that every read is
/// sequential and aligned (Goto and van de Geijn 2008). It does not own its storage.
/// </summary>
/// <remarks>
/// The columns are cut into blocks of <see cref="BlockDepth"/>, and each block into panels one tile high. A panel is
/// stored by columns, with zeros below the last row of the matrix:
/// <code>
/// block 0: panel 0 (column 0, column 1, …), panel 1, …;   block 1: panel 0, …
/// </code>
/// A complex entry a is stored as the real 2×2 block [a, i·a]. Times the parts (x, y) of an entry of B that gives
/// a·x + i·a·y, so the real kernel does complex products at full speed (Van Zee's 1m method, 2020).
/// </remarks>
internal readonly unsafe struct PackedMatrix<T>(T* storage, int rows, int depth) where T : INumberBase<T>
{
    /// <summary>The columns in a block.</summary>
    public static int BlockDepth => Tuning.PackedDepth<T>();

    /// <summary>The rows of a block that are multiplied together, while they stay in the second cache.</summary>
    public static int BlockRows { get; } = PanelRows * Tuning.PackedPanels(PanelRows * Parts * BlockDepth * sizeof(T));

    /// <summary>The rows in a panel.</summary>
    public static int PanelRows
    {
        [MethodImpl(Jit.Inline)]
        get => Scalar.IsComplex<T>() ? TileShape<double>.Rows / 2 : TileShape<T>.Rows;
    }

    /// <summary>The elements of storage for each entry.</summary>
    private static int Parts => Scalar.IsComplex<T>() ? 2 : 1;

    private int RowBlocks => (rows - 1) / BlockRows + 1;

    private int DepthBlocks => (depth - 1) / BlockDepth + 1;

    /// <summary>The elements of storage that a packed matrix takes.</summary>
    public static int Length(int rows, int depth) => Require.Size(Padded(rows), depth * Parts);

    /// <summary>
    /// Stores op(A), which has this matrix's shape. A complex matrix also absorbs the factor, and the conjugation of
    /// the right operands to come; a real one ignores both.
    /// </summary>
    public void Pack(ReadOnlyMatrixSpan<T> a, Transposition form, T complexFactor, bool conjugateRight = false)
    {
        Debug.Assert((a.Rows, a.Columns) == (form != Transposition.None ? (depth, rows) : (rows, depth)));
        if (a.IsEmpty) return;
        int threads = Team.TasksFor((double)rows * depth / Tuning.EntriesPerMicrosecond);
        Team.Run(RowBlocks * DepthBlocks, threads, new PackJob(this, a, form, complexFactor, conjugateRight));
    }

    /// <summary>C ← α·A·B, or C + α·A·B, for a part of C; by default for all of it.</summary>
    public void Multiply(
        double alpha, ReadOnlyMatrixSpan<T> b, bool accumulate, MatrixSpan<T> c, Trapezoid part = default)
    {
        Debug.Assert(c.Rows == rows && b.Rows == depth && b.Columns == c.Columns);
        if (c.IsEmpty) return;
        int threads = Team.TasksFor(Products.Microseconds<T>((double)rows * depth * c.Columns));

        // A long, flat A has a single block of rows, so its tasks take columns of C.
        int columnTasks = RowBlocks == 1 && DepthBlocks > 1
            ? Math.Clamp(c.Columns / Tuning.LeastColumnsPerTask, 1, threads)
            : 1;
        Team.Run(RowBlocks * columnTasks, threads, new ProductJob(this, alpha, b, accumulate, c, part, columnTasks));
    }

    [MethodImpl(Jit.Optimize)]
    private void PackBlock(int block, ReadOnlyMatrixSpan<T> a, Transposition form, T factor, bool conjugateRight)
    {
        int i = block % RowBlocks * BlockRows, k = block / RowBlocks * BlockDepth;
        int height = Math.Min(BlockRows, rows - i), count = Math.Min(BlockDepth, depth - k);
        bool transposed = form != Transposition.None;
        nint rowStep = transposed ? a.LeadingDimension : 1, depthStep = transposed ? 1 : a.LeadingDimension;
        fixed (T* origin = a)
        {
            T* source = origin + i * rowStep + k * depthStep, target = Block(i, k, count);
            if (Scalar.IsComplex<T>())
            {
                Packing.Expand(
                    (Complex*)source, rowStep, depthStep, height, count, (Complex*)target,
                    form == Transposition.ConjugateTranspose, Scalar.ToComplex(factor), conjugateRight);
            }
            else if (transposed) Packing.Transpose(source, rowStep, height, count, target);
            else Packing.Copy(source, depthStep, height, count, target);
        }
    }

    /// <summary>The product for one block of rows.</summary>
    [MethodImpl(Jit.Optimize)]
    private void MultiplyBlock(
        int block, double alpha, ReadOnlyMatrixSpan<T> b, bool accumulate, MatrixSpan<T> c, Trapezoid part)
    {
        int i = block * BlockRows, height = Math.Min(BlockRows, rows - i);
        var local = part.From(i, 0);
        if (local.FirstRow >= height) return;
        fixed (T* right = b, result = c)
        {
            for (int k = 0; k < depth; k += BlockDepth)
            {
                Cancellation.ThrowIfRequested();
                int count = Math.Min(BlockDepth, depth - k);
                var tile = new Tile<T>
                {
                    A = Block(i, k, count),
                    AStep = PanelRows,
                    B = right + k,
                    BStep = 1,
                    BStride = b.LeadingDimension,
                    C = result + i,
                    CStride = c.LeadingDimension,
                    Depth = count,
                    Alpha = Scalar.FromReal<T>(alpha),
                    Accumulate = accumulate || k > 0,
                    Padded = true,
                };
                if (Scalar.IsComplex<T>()) TileSweep.Run(AsReal(tile), 2 * height, c.Columns, local.AsReal());
                else TileSweep.Run(tile, height, c.Columns, local);
            }
        }
    }

    /// <summary>The same product with B and C viewed as real matrices of twice the rows.</summary>
    private static Tile<double> AsReal(in Tile<T> tile) => new()
    {
        A = (double*)tile.A,
        AStep = 2 * tile.AStep,
        B = (double*)tile.B,
        BStep = 1,
        BStride = 2 * tile.BStride,
        C = (double*)tile.C,
        CStride = 2 * tile.CStride,
        Depth = 2 * tile.Depth,
        Alpha = Scalar.Real(tile.Alpha),
        Accumulate = tile.Accumulate,
        Padded = true,
    };

    private static int Padded(int rows) => (rows + PanelRows - 1) / PanelRows * PanelRows;

    /// <summary>
    /// The panel that starts at a row, in the block of <paramref name="count"/> columns from a column.
    /// </summary>
    private T* Block(int row, int column, int count) =>
        storage + Parts * ((nint)column * Padded(rows) + (nint)row * count);

    private readonly ref struct PackJob(
        PackedMatrix<T> packed, ReadOnlyMatrixSpan<T> a, Transposition form, T factor, bool conjugateRight) : IJob
    {
        private readonly ReadOnlyMatrixSpan<T> _a = a;

        public void Run(int task) => packed.PackBlock(task, _a, form, factor, conjugateRight);
    }

    private readonly ref struct ProductJob(
        PackedMatrix<T> packed, double alpha, ReadOnlyMatrixSpan<T> b, bool accumulate, MatrixSpan<T> c,
        Trapezoid part, int columnTasks) : IJob
    {
        private readonly ReadOnlyMatrixSpan<T> _b = b;
        private readonly MatrixSpan<T> _c = c;

        public void Run(int task)
        {
            var columns = Team.Share(_c.Columns, task % columnTasks, columnTasks, TileShape<T>.MostColumns);
            packed.MultiplyBlock(
                task / columnTasks, alpha, _b[.., columns], accumulate, _c[.., columns],
                part.From(0, columns.Start.Value));
        }
    }
}
