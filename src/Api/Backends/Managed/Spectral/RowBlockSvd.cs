using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// The thin SVD of a very tall matrix. Blocks of rows have their own QR, and the stack of their triangles has the
/// values and V of the whole (Demmel, Grigori, Hoemmen and Langou 2012). Each block is worked on in cache, and its
/// reflectors wait in U, so A is never copied whole.
/// </summary>
internal static class RowBlockSvd
{
    public static bool Suits<T>(TallView<T> a) where T : INumberBase<T> => BlockCount(a) >= Tuning.TallSvdLeastBlocks;

    /// <summary>As <see cref="ManagedSvd.Factor"/>, for a U that is thin or empty.</summary>
    public static bool Factor<T>(TallView<T> a, Span<double> values, MatrixSpan<T> u, MatrixSpan<T> v, SvdDriver driver)
        where T : INumberBase<T>
    {
        Debug.Assert(u.Columns <= a.Columns);
        int n = a.Columns, blocks = BlockCount(a);
        using Scratch<T> tau = new(n, blocks), stack = new(blocks * n, n);
        using var stackVectors = new Scratch<T>(u.IsEmpty ? 0 : blocks * n, u.Columns);
        Team.Run(blocks, new Pass<T>(a, tau.Matrix, stack.Matrix, u, expand: false));
        if (!ManagedSvd.Factor<T>(new(stack.Matrix), values, stackVectors.Matrix, v, driver)) return false;
        if (!u.IsEmpty) Team.Run(blocks, new Pass<T>(a, tau.Matrix, stackVectors.Matrix, u, expand: true));
        return true;
    }

    // A block should stay in cache, and be tall enough that its triangle is small beside it.
    private static int BlockCount<T>(TallView<T> a) where T : INumberBase<T> =>
        a.Rows / Tuning.TallSvdBlockRows<T>(a.Columns);

    /// <summary>Factors each block into the stack, or expands the vectors of the stack into U.</summary>
    private readonly ref struct Pass<T>(
        TallView<T> a, MatrixSpan<T> tau, MatrixSpan<T> stack, MatrixSpan<T> u, bool expand) : IJob
        where T : INumberBase<T>
    {
        private readonly TallView<T> _a = a;
        private readonly MatrixSpan<T> _tau = tau, _stack = stack, _u = u;

        public void Run(int task)
        {
            Cancellation.ThrowIfRequested();
            int n = _a.Columns;
            var rows = Team.Share(_a.Rows, task, _tau.Columns, Tuning.TallSvdGrain);
            using var scratch = new Scratch<T>(rows.End.Value - rows.Start.Value, n);
            MatrixSpan<T> block = scratch.Matrix, square = _stack.Slice(task * n, 0, n, n);
            if (expand)
            {
                var vectors = _u[rows, ..];
                vectors.CopyTo(block);
                square.CopyTo(vectors[..n, ..]);
                ManagedSvd.ExtendAndReflect<T>(block, _tau.Column(task), vectors);
            }
            else
            {
                _a.CopyTo(block, rows);
                ManagedSvd.Triangularize(block, _tau.Column(task), square);
                if (!_u.IsEmpty) block.CopyTo(_u[rows, ..]);
            }
        }
    }
}
