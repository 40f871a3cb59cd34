using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// Makes A upper Hessenberg while B stays upper triangular (Moler and Stewart 1973). All the rotations that clear one
/// column of A are applied from the left first, which makes B Hessenberg, and a second sequence from the right repairs
/// B. Each sequence then passes over a matrix by columns, once (Kågström, Kressner and the Quintana-Ortís 2008).
/// </summary>
internal static class HessenbergTriangular
{
    private const int Together = 4;

    /// <summary>Reduces the leading block of the given order, below which A is already zero.</summary>
    public static void Reduce<T>(Pencil<T> pencil, int order) where T : INumberBase<T>
    {
        Debug.Assert(order <= pencil.Order);
        using Scratch<Givens<T>> left = new(order), right = new(order);
        for (int j = 0; j < order - 2; j++)
        {
            Cancellation.ThrowIfRequested();
            var column = pencil.A.Column(j);
            for (int i = order - 2; i > j; i--)
            {
                left.Span[i] = Givens<T>.Zeroing(column[i], column[i + 1], out column[i]);
                column[i + 1] = T.Zero;
            }

            // Tasks 0 and 1 are independent of each other, and so are 2 and 3.
            int threads = Team.TasksFor(Products.Microseconds<T>(4.0 * order * (order - j)));
            Team.Run(2, threads, new Update<T>(pencil, left.Span, right.Span, j + 1, firstTask: 0));
            Team.Run(2, threads, new Update<T>(pencil, left.Span, right.Span, j + 1, firstTask: 2));
        }
    }

    /// <summary>
    /// Applies rotation i to rows i and i + 1, for i from bottom − 1 down to top, in four columns or fewer.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private static void RotateUpwards<T>(ReadOnlySpan<Givens<T>> rotations, MatrixSpan<T> a, int top, int bottom)
        where T : INumberBase<T>
    {
        if (a.Columns < Together)
        {
            for (int i = bottom - 1; i >= top; i--) SchurBlock.RotateRows(rotations[i], a.Slice(i, 0, 2, a.Columns));
            return;
        }

        // Each column is a chain of dependent steps, and four chains keep the processor busy.
        ReadOnlyMatrixSpan<T> view = a;
        ref T c0 = ref view.At(0, 0), c1 = ref view.At(0, 1), c2 = ref view.At(0, 2), c3 = ref view.At(0, 3);
        T y0 = a[bottom, 0], y1 = a[bottom, 1], y2 = a[bottom, 2], y3 = a[bottom, 3];
        for (int i = bottom - 1; i >= top; i--)
        {
            T cosine = Scalar.FromReal<T>(rotations[i].C), sine = rotations[i].S;
            y0 = Step(ref c0, i, y0, cosine, sine);
            y1 = Step(ref c1, i, y1, cosine, sine);
            y2 = Step(ref c2, i, y2, cosine, sine);
            y3 = Step(ref c3, i, y3, cosine, sine);
        }

        (a[top, 0], a[top, 1], a[top, 2], a[top, 3]) = (y0, y1, y2, y3);

        [MethodImpl(Jit.Inline)]
        static T Step(ref T column, nint i, T lower, T cosine, T sine)
        {
            T upper = Unsafe.Add(ref column, i);
            Unsafe.Add(ref column, i + 1) = T.MultiplyAddEstimate(cosine, lower, -Scalar.Conjugate(sine) * upper);
            return T.MultiplyAddEstimate(sine, lower, cosine * upper);
        }
    }

    /// <summary>The work that follows from clearing one column. Rotations are indexed by their first row.</summary>
    private readonly ref struct Update<T>(
        Pencil<T> pencil, Span<Givens<T>> left, Span<Givens<T>> right, int top, int firstTask) : IJob
        where T : INumberBase<T>
    {
        private readonly Pencil<T> _pencil = pencil;
        private readonly Span<Givens<T>> _left = left, _right = right;

        private int Bottom => _left.Length - 1;

        public void Run(int task)
        {
            switch (firstTask + task)
            {
                case 0:
                    RotateRows(_pencil.B, isTriangular: true);
                    RepairB();
                    break;
                case 1:
                    RotateRows(_pencil.A, isTriangular: false);
                    if (!_pencil.Q.IsEmpty) RotateColumns(_left, _pencil.Q, conjugate: true);
                    break;
                case 2:
                    RotateColumns(_right, _pencil.A[.._left.Length, ..], conjugate: false);
                    break;
                default:
                    RotateColumns(_right, _pencil.Z, conjugate: false);
                    break;
            }
        }

        private void RotateRows(MatrixSpan<T> matrix, bool isTriangular)
        {
            for (int j = top; j < matrix.Columns; j += Together)
            {
                int end = Math.Min(j + Together, matrix.Columns);
                RotateUpwards<T>(_left, matrix[.., j..end], top, isTriangular ? Math.Min(end, Bottom) : Bottom);
            }
        }

        [MethodImpl(Jit.Optimize)]
        private void RepairB()
        {
            var b = _pencil.B;
            for (int i = Bottom - 1; i >= top; i--)
            {
                _right[i] = Pencil<T>.ZeroingFirst(b[i + 1, i], b[i + 1, i + 1]);
                _right[i].Apply(b.Column(i)[..(i + 2)], b.Column(i + 1)[..(i + 2)]);
                b[i + 1, i] = T.Zero;
            }
        }

        [MethodImpl(Jit.Optimize)]
        private void RotateColumns(ReadOnlySpan<Givens<T>> rotations, MatrixSpan<T> matrix, bool conjugate)
        {
            for (int i = Bottom - 1; i >= top; i--)
            {
                var rotation = conjugate ? rotations[i] with { S = Scalar.Conjugate(rotations[i].S) } : rotations[i];
                rotation.Apply(matrix.Column(i), matrix.Column(i + 1));
            }
        }
    }
}
