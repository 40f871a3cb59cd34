using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// The outer loops of a large product. Each task owns a block of C and packs its own rows of A, so tasks share nothing
/// that they write, and each entry is summed in the same order however the work is divided.
/// </summary>
internal static unsafe class BlockedProduct
{
    /// <summary>
    /// Overwrites a part of C with α·op(A)·op(B), or adds that to it if <paramref name="accumulate"/>. Nothing is
    /// empty.
    /// </summary>
    public static void Multiply<T>(
        T alpha, ReadOnlyMatrixSpan<T> a, Transposition aForm, ReadOnlyMatrixSpan<T> b, Transposition bForm,
        bool accumulate, MatrixSpan<T> c, Trapezoid part) where T : INumberBase<T>
    {
        Debug.Assert(!a.IsEmpty && !b.IsEmpty && !c.IsEmpty);
        if (bForm == Transposition.None && !Tuning.PacksRightOperand<T>(c.Rows, b.Rows, b.Columns))
        {
            BlockJob<T>.Run(alpha, a, aForm, b, conjugateRight: false, accumulate, c, part);
            return;
        }

        // op(B) is copied a slab at a time. That makes its columns contiguous, as the kernel needs, and lets all the
        // threads read it from cache rather than each from memory.
        int depth = bForm == Transposition.None ? b.Rows : b.Columns;
        int slabColumns = EvenStep(c.Columns, Tuning.SlabColumns);
        int slabDepth = EvenStep(depth, Tuning.SlabDepth<T>(slabColumns));
        using var scratch = new Scratch<T>(slabDepth, slabColumns);
        for (int j = 0; j < c.Columns; j += slabColumns)
        {
            for (int k = 0; k < depth; k += slabDepth)
            {
                var slab = scratch.Matrix[..Math.Min(slabDepth, depth - k), ..Math.Min(slabColumns, c.Columns - j)];
                SlabCopy<T>.Run(BlockOf(b, bForm, k, j, slab.Rows, slab.Columns), bForm, slab);
                BlockJob<T>.Run(
                    alpha, BlockOf(a, aForm, 0, k, c.Rows, slab.Rows), aForm, slab,
                    conjugateRight: bForm == Transposition.ConjugateTranspose, accumulate || k > 0,
                    c.Slice(0, j, c.Rows, slab.Columns), part.From(0, j));
            }
        }
    }

    /// <summary>The size of the fewest equal pieces, none above <paramref name="most"/>, that cover a length.</summary>
    private static int EvenStep(int length, int most)
    {
        int pieces = (length - 1) / most + 1;
        return (length - 1) / pieces + 1;
    }

    /// <summary>The block of A that holds a block of op(A).</summary>
    private static ReadOnlyMatrixSpan<T> BlockOf<T>(
        ReadOnlyMatrixSpan<T> a, Transposition form, int top, int left, int height, int width) =>
        form == Transposition.None ? a.Slice(top, left, height, width) : a.Slice(left, top, width, height);

    /// <summary>Copies or transposes a block of B into the slab, without conjugation; each task some columns.</summary>
    private readonly ref struct SlabCopy<T>(ReadOnlyMatrixSpan<T> source, bool transpose, MatrixSpan<T> slab, int tasks)
        : IJob where T : INumberBase<T>
    {
        private readonly ReadOnlyMatrixSpan<T> _source = source;
        private readonly MatrixSpan<T> _slab = slab;

        public static void Run(ReadOnlyMatrixSpan<T> source, Transposition form, MatrixSpan<T> slab)
        {
            int tasks = Team.TasksFor(slab.Rows * slab.Columns / 5000.0);
            Team.Run(tasks, new SlabCopy<T>(source, form != Transposition.None, slab, tasks));
        }

        public void Run(int task)
        {
            var columns = Team.Share(_slab.Columns, task, tasks, TileShape<T>.MostColumns);
            if (transpose) Blocks.Transpose(_source[columns, ..], _slab[.., columns], conjugate: false);
            else _source[.., columns].CopyTo(_slab[.., columns]);
        }
    }

    /// <summary>C ← α·op(A)·B, or C + α·op(A)·B, as a grid of tasks. B may stand for its conjugate.</summary>
    private ref struct BlockJob<T> : IJob where T : INumberBase<T>
    {
        private ReadOnlyMatrixSpan<T> _a, _b;
        private MatrixSpan<T> _c;
        private T _alpha;
        private Transposition _form;
        private bool _conjugateRight, _accumulate;
        private Trapezoid _part;
        private int _rowTasks, _columnTasks;

        public static void Run(
            T alpha, ReadOnlyMatrixSpan<T> a, Transposition form, ReadOnlyMatrixSpan<T> b, bool conjugateRight,
            bool accumulate, MatrixSpan<T> c, Trapezoid part)
        {
            int threads = Team.TasksFor(Products.Microseconds<T>((double)c.Rows * c.Columns * b.Rows));
            var (rowTasks, columnTasks) = ChooseGrid(c.Rows, c.Columns, threads, part);
            Team.Run(rowTasks * columnTasks, threads, new BlockJob<T>
            {
                _a = a,
                _b = b,
                _c = c,
                _alpha = alpha,
                _form = form,
                _conjugateRight = conjugateRight,
                _accumulate = accumulate,
                _part = part,
                _rowTasks = rowTasks,
                _columnTasks = columnTasks,
            });
        }

        public readonly void Run(int task)
        {
            var rows = Team.Share(_c.Rows, RowBlockOf(task / _columnTasks), _rowTasks, PackedMatrix<T>.PanelRows);
            var columns = Team.Share(_c.Columns, task % _columnTasks, _columnTasks, TileShape<T>.MostColumns);
            var c = _c[rows, columns];
            var part = _part.From(rows.Start.Value, columns.Start.Value);
            if (c.IsEmpty || part.FirstRow >= c.Rows) return;

            // The micro-kernel applies a real α. A complex one goes into the packed copy of A.
            bool isReal = Scalar.Imaginary(_alpha) == 0;
            T packedFactor = isReal ? T.One : _alpha;
            double kernelFactor = isReal ? Scalar.Real(_alpha) : 1;

            int step = EvenStep(_b.Rows, PackedMatrix<T>.BlockDepth);
            using var scratch = new Scratch<T>(PackedMatrix<T>.Length(c.Rows, step));
            for (int k = 0; k < _b.Rows; k += step)
            {
                int depth = Math.Min(step, _b.Rows - k);
                var packed = new PackedMatrix<T>(scratch.Pointer, c.Rows, depth);
                var block = BlockOf(_a, _form, rows.Start.Value, k, c.Rows, depth);
                packed.Pack(block, _form, packedFactor, _conjugateRight);
                packed.Multiply(kernelFactor, _b[k..(k + depth), columns], _accumulate || k > 0, c, part);
            }
        }

        /// <summary>
        /// Tasks are taken from both ends of their range. In a triangle the lowest rows are the longest, so they go at
        /// the ends, and the short ones are left to even out the threads.
        /// </summary>
        private readonly int RowBlockOf(int task)
        {
            if (_part.Slope == 0) return task;

            // With six tasks the blocks are 5, 3, 1, 0, 2, 4.
            bool inFirstHalf = 2 * task < _rowTasks;
            return inFirstHalf ? _rowTasks - 1 - 2 * task : 2 * task - _rowTasks;
        }

        /// <summary>
        /// Cuts the rows into blocks that fit the cache, equally many for each thread. Cutting the columns makes tasks
        /// pack the same rows, so it is kept for products that are short and wide.
        /// </summary>
        private static (int RowTasks, int ColumnTasks) ChooseGrid(int rows, int columns, int threads, Trapezoid part)
        {
            int blocks = (rows - 1) / PackedMatrix<T>.BlockRows + 1;

            // The blocks of a triangle are unequal, so each thread needs a long one and a short one.
            if (part.Slope != 0 && threads > 1) blocks = Math.Max(blocks, 2 * threads);
            bool shortAndWide = rows < threads * PackedMatrix<T>.BlockRows / 2 && 2 * rows < columns;
            return shortAndWide ? (blocks, threads) : ((blocks + threads - 1) / threads * threads, 1);
        }
    }
}
