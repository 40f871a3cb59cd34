namespace NumLinAlg;

/// <summary>
/// The product of large matrices. Each task owns a block of C and packs its own rows of A, so tasks share nothing that
/// they write, and each entry is summed in the same order however the work is divided.
/// </summary>
internal static unsafe class BlockedProduct
{
    /// <summary>Updates the entries (i, j) of C with i ≥ <paramref name="firstRow"/> + j.</summary>
    public static void Multiply<T>(
        T alpha, ReadOnlyMatrixSpan<T> a, Transposition aForm, ReadOnlyMatrixSpan<T> b, Transposition bForm,
        bool accumulate, MatrixSpan<T> c, int firstRow) where T : INumberBase<T>
    {
        if (bForm == Transposition.None)
        {
            Job<T>.Run(alpha, a, aForm, b, conjugateRight: false, accumulate, c, firstRow);
            return;
        }

        // The kernel wants the columns of op(B) contiguous, so B is transposed a slab at a time.
        int slabColumns = Math.Min(c.Columns, Tuning.TransposedSlabColumns);
        int slabDepth = Math.Min(b.Columns, PackedMatrix<T>.BlockDepth * (slabColumns > 256 ? 1 : 8));
        using var scratch = new Scratch<T>(slabDepth, slabColumns);
        for (int j = 0; j < c.Columns; j += slabColumns)
        {
            for (int k = 0; k < b.Columns; k += slabDepth)
            {
                int width = Math.Min(slabColumns, c.Columns - j), depth = Math.Min(slabDepth, b.Columns - k);
                var slab = scratch.Matrix.Slice(0, 0, depth, width);
                int tasks = Team.TasksFor(depth * width / 5000.0);
                Team.Run(tasks, new TransposeJob<T>(b.Slice(j, k, width, depth), slab, tasks));
                Job<T>.Run(
                    alpha, Part(a, aForm, 0, k, c.Rows, depth), aForm, slab, bForm == Transposition.ConjugateTranspose,
                    accumulate || k > 0, c.Slice(0, j, c.Rows, width), Shift<T>(firstRow, j));
            }
        }
    }

    private static int Shift<T>(int firstRow, int by) where T : INumberBase<T> =>
        firstRow == PackedMatrix<T>.Whole ? firstRow : firstRow + by;

    /// <summary>The block of A that holds a block of op(A).</summary>
    private static ReadOnlyMatrixSpan<T> Part<T>(
        ReadOnlyMatrixSpan<T> a, Transposition form, int top, int left, int height, int width) =>
        form == Transposition.None ? a.Slice(top, left, height, width) : a.Slice(left, top, width, height);

    private readonly ref struct TransposeJob<T>(ReadOnlyMatrixSpan<T> source, MatrixSpan<T> target, int tasks) : IJob
        where T : INumberBase<T>
    {
        private readonly ReadOnlyMatrixSpan<T> _source = source;
        private readonly MatrixSpan<T> _target = target;

        public void Run(int task)
        {
            var share = Team.Share(_source.Rows, task, tasks, 8);
            Blocks.Transpose(_source[share, ..], _target[.., share], conjugate: false);
        }
    }

    private ref struct Job<T> : IJob where T : INumberBase<T>
    {
        private ReadOnlyMatrixSpan<T> _a, _b;
        private MatrixSpan<T> _c;
        private T _alpha;
        private Transposition _form;
        private bool _conjugateRight, _accumulate;
        private int _firstRow, _rowTasks, _columnTasks;

        public static void Run(
            T alpha, ReadOnlyMatrixSpan<T> a, Transposition form, ReadOnlyMatrixSpan<T> b, bool conjugateRight,
            bool accumulate, MatrixSpan<T> c, int firstRow)
        {
            int threads = Team.TasksFor(Products.Microseconds<T>((double)c.Rows * c.Columns * b.Rows));
            int rowTasks = (c.Rows - 1) / PackedMatrix<T>.BlockRows + 1, columnTasks = 1;

            // Cutting the columns makes tasks pack the same rows, so it is kept for products that are short and wide.
            if (c.Rows >= threads * PackedMatrix<T>.BlockRows / 2 || 2 * c.Rows >= c.Columns)
                rowTasks = (rowTasks + threads - 1) / threads * threads;
            else
                columnTasks = threads;
            Team.Run(rowTasks * columnTasks, threads, new Job<T>
            {
                _a = a,
                _b = b,
                _c = c,
                _alpha = alpha,
                _form = form,
                _conjugateRight = conjugateRight,
                _accumulate = accumulate,
                _firstRow = firstRow,
                _rowTasks = rowTasks,
                _columnTasks = columnTasks,
            });
        }

        public readonly void Run(int task)
        {
            var rows = Team.Share(_c.Rows, task / _columnTasks, _rowTasks, PackedMatrix<T>.PanelRows);
            var columns = Team.Share(_c.Columns, task % _columnTasks, _columnTasks, 8);
            var c = _c[rows, columns];
            int firstRow = Shift<T>(_firstRow, columns.Start.Value - rows.Start.Value);
            if (c.IsEmpty || firstRow >= c.Rows) return;

            bool real = Scalar.Imaginary(_alpha) == 0;
            int blocks = (_b.Rows - 1) / PackedMatrix<T>.BlockDepth + 1, step = (_b.Rows - 1) / blocks + 1;
            using var scratch = new Scratch<T>(PackedMatrix<T>.Length(c.Rows, step));
            for (int k = 0; k < _b.Rows; k += step)
            {
                int depth = Math.Min(step, _b.Rows - k);
                var packed = new PackedMatrix<T>(scratch.Pointer, c.Rows, depth);
                packed.Pack(
                    Part(_a, _form, rows.Start.Value, k, c.Rows, depth), _form, real ? T.One : _alpha, _conjugateRight);
                packed.Multiply(
                    real ? Scalar.Real(_alpha) : 1, _b[k..(k + depth), columns], _accumulate || k > 0, c, firstRow);
            }
        }
    }
}
