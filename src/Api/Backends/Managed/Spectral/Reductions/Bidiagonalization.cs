using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// Q*·A·P = B, real and upper bidiagonal, for m ≥ n. Within a panel the matrix is held as A − L·R*, where the columns
/// of L are u₀, x₀, u₁, x₁, … and those of R are y₀, v₀, y₁, v₁, …; u and v are the left and right reflectors. Each
/// step reads A only once (Howell, Demmel, Fulton, Hammarling and Marmol 2008).
/// </summary>
internal static class Bidiagonalization
{
    /// <summary>
    /// Leaves the n reflectors of Q in the layout of QR, and the conjugates of the n − 1 reflectors of P in the rows,
    /// to the right of the superdiagonal.
    /// </summary>
    public static void Reduce<T>(MatrixSpan<T> a, Span<double> d, Span<double> e, Span<T> leftTau, Span<T> rightTau)
        where T : INumberBase<T>
    {
        Debug.Assert(a.Rows >= a.Columns && a.Columns > 0);
        int m = a.Rows, n = a.Columns, block = Math.Min(Tuning.BidiagonalPanelWidth(n), n);
        using var left = new Scratch<T>(m, 2 * block);
        using var right = new Scratch<T>(n, 2 * block);
        using var partials = new Scratch<T>(m, Team.TasksFor(double.MaxValue));
        using var weights = new Scratch<T>(2 * block, 2);
        for (int start = 0; start < n - 1; start += block)
        {
            int end = Math.Min(start + block, n - 1), used = 0;
            for (int k = start; k < end; k++)
            {
                Cancellation.ThrowIfRequested();
                used += 2;
                var step = new Step<T>(
                    a[k.., k..], left.Matrix[k.., ..used], right.Matrix[k.., ..used], weights.Matrix);
                leftTau[k] = step.ReduceColumn(out d[k]);
                rightTau[k] = step.ReduceRow(leftTau[k], partials.Matrix[k.., ..], out e[k]);
            }

            StoreRightReflectors<T>(right.Matrix[start.., ..used], a[start..end, start..]);
            Products.Multiply<T>(
                -T.One, left.Matrix[end.., ..used], Transposition.None,
                right.Matrix[end.., ..used], Transposition.ConjugateTranspose, T.One, a[end.., end..]);
        }

        leftTau[n - 1] = Householder.Make(ref a[n - 1, n - 1], a.Column(n - 1)[n..]);
        d[n - 1] = Scalar.Real(a[n - 1, n - 1]);
    }

    /// <summary>Moves the tails of v₀, v₁, … from the odd columns of R into the rows that they cleared.</summary>
    [MethodImpl(Jit.Optimize)]
    private static void StoreRightReflectors<T>(ReadOnlyMatrixSpan<T> right, MatrixSpan<T> rows)
        where T : INumberBase<T>
    {
        for (int j = 2; j < rows.Columns; j++)
        {
            var column = rows.Column(j)[..Math.Min(j - 1, rows.Rows)];
            for (int i = 0; i < column.Length; i++) column[i] = Scalar.Conjugate(right.At(j, 2 * i + 1));
        }
    }

    /// <summary>Reduces the first column and row of what remains, and fills the last two columns of L and R.</summary>
    private readonly ref struct Step<T>(MatrixSpan<T> a, MatrixSpan<T> left, MatrixSpan<T> right, MatrixSpan<T> weights)
        where T : INumberBase<T>
    {
        private readonly MatrixSpan<T> _a = a, _left = left, _right = right, _weights = weights;
        private readonly int _filled = left.Columns - 2;

        /// <summary>Updates the first column, and makes the left reflector u that clears it. Returns its τ.</summary>
        [MethodImpl(Jit.Optimize)]
        public T ReduceColumn(out double diagonal)
        {
            Span<T> column = _a.Column(0), u = _left.Column(_filled);
            var weights = ConjugateFirstRow(_right, _weights.Column(0));
            MatrixVector.Multiply<T>(-T.One, _left[.., .._filled], Transposition.None, weights, T.One, column);
            T tau = Householder.Make(ref column[0], column[1..]);
            diagonal = Scalar.Real(column[0]);
            column.CopyTo(u);
            u[0] = T.One;
            return tau;
        }

        /// <summary>
        /// Makes the right reflector v that clears the first row, with the vectors y and x. Returns its τ.
        /// </summary>
        [MethodImpl(Jit.Optimize)]
        public T ReduceRow(T leftTau, MatrixSpan<T> partials, out double superdiagonal)
        {
            var rest = _a[.., 1..];
            Span<T> u = _left.Column(_filled), x = _left.Column(_filled + 1)[1..], v = _right.Column(_filled + 1)[1..];
            Span<T> overlaps = _weights.Column(0)[.._filled], row = ConjugateFirstRow(_left, _weights.Column(1));
            MatrixVector.Multiply<T>(
                T.One, _left[.., .._filled], Transposition.ConjugateTranspose, u, T.Zero, overlaps);
            double microseconds = (double)rest.Rows * rest.Columns * Unsafe.SizeOf<T>() / 5e4;
            int tasks = Math.Min(Team.TasksFor(microseconds), partials.Columns);
            Team.Run(
                tasks, new BidiagonalSweep<T>(rest, u, leftTau, _right[1.., ..], overlaps, row, partials[.., ..tasks]));

            T head = v[0], tau = Householder.Make(ref v[0], v[1..]);
            superdiagonal = Scalar.Real(v[0]);
            T divisor = head - v[0];
            v[0] = T.One;
            x.Clear();
            if (T.IsZero(tau)) return tau;

            // x = τ·(A − L·R*)·v. The sweep has found A·z for the row z, and v = (z − β·e₁)/(z₁ − β).
            if (Math.Abs(superdiagonal) > Math.Sqrt(Scalar.MinNormal<T>() / Scalar.Eps<T>()))
            {
                T scale = Scalar.Quotient(tau, divisor);
                Vectors.AddScaled<T>(tau, rest.Column(0)[1..], x);
                for (int task = 0; task < tasks; task++) Vectors.AddScaled<T>(scale, partials.Column(task)[1..], x);
            }
            else
            {
                // So small a row may have underflowed in that product.
                MatrixVector.Multiply<T>(tau, rest[1.., ..], Transposition.None, v, T.Zero, x);
            }

            overlaps = _weights.Column(0)[..(_filled + 1)];
            MatrixVector.Multiply<T>(tau, _right[1.., ..^1], Transposition.ConjugateTranspose, v, T.Zero, overlaps);
            MatrixVector.Multiply<T>(-T.One, _left[1.., ..^1], Transposition.None, overlaps, T.One, x);
            return tau;
        }

        [MethodImpl(Jit.Inline)]
        private Span<T> ConjugateFirstRow(ReadOnlyMatrixSpan<T> panel, Span<T> buffer)
        {
            for (int j = 0; j < _filled; j++) buffer[j] = Scalar.Conjugate(panel.At(0, j));
            return buffer[.._filled];
        }
    }
}
