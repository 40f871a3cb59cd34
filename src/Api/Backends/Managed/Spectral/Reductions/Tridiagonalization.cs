using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// Q*·A·Q = T, real and tridiagonal, for a Hermitian A (Dongarra, Hammarling and Sorensen 1989). Within a panel the
/// matrix is held as A − Σ(v·w* + w·v*), and one product then brings the rest of it up to date.
/// </summary>
internal static class Tridiagonalization
{
    /// <summary>
    /// Works on the lower triangle, and leaves the n − 1 reflectors of Q in <c>a[1.., ..^1]</c> in the layout of QR.
    /// </summary>
    public static void Reduce<T>(MatrixSpan<T> a, Span<double> d, Span<double> e, Span<T> tau) where T : INumberBase<T>
    {
        Debug.Assert(a.Rows == a.Columns && a.Rows > 0 && d.Length >= a.Rows);
        int n = a.Rows, block = Math.Min(Tuning.TridiagonalPanelWidth(n), n);
        using var pairs = new Scratch<T>(n, 2 * block);
        using var exchanged = new Scratch<T>(n, 2 * block);
        using var partials = new Scratch<T>(n, Team.TasksFor(double.MaxValue));
        for (int start = 0; start < n - 1; start += block)
        {
            int width = Math.Min(block, n - 1 - start), end = start + width;
            for (int k = start; k < end; k++)
            {
                var panel = pairs.Matrix[k.., ..(2 * (k - start + 1))];
                tau[k] = ReduceColumn(a[k.., k..], panel, partials.Matrix[(k + 1).., ..]);
                (d[k], e[k]) = (Scalar.Real(a[k, k]), Scalar.Real(a[k + 1, k]));
            }

            // [v₀ w₀ v₁ w₁ …]·[w₀ v₀ w₁ v₁ …]* is the whole sum. Index j ^ 1 is the partner of column j.
            MatrixSpan<T> left = pairs.Matrix[end.., ..(2 * width)], right = exchanged.Matrix[end.., ..(2 * width)];
            for (int j = 0; j < left.Columns; j++) left.Column(j ^ 1).CopyTo(right.Column(j));
            Products.MultiplyLower<T>(
                -T.One, left, Transposition.None, right, Transposition.ConjugateTranspose, T.One, a[end.., end..]);
        }

        d[n - 1] = Scalar.Real(a[n - 1, n - 1]);
    }

    /// <summary>Reduces the first column, and fills the last two columns of the panel v₀, w₀, v₁, w₁, ….</summary>
    [MethodImpl(Jit.Optimize)]
    private static T ReduceColumn<T>(MatrixSpan<T> a, MatrixSpan<T> panel, MatrixSpan<T> partials)
        where T : INumberBase<T>
    {
        Cancellation.ThrowIfRequested();
        int filled = panel.Columns - 2;
        Span<T> column = a.Column(0), v = panel.Column(filled)[1..], w = panel.Column(filled + 1)[1..];

        // Bring the column up to date with the panel so far.
        using var weights = new Scratch<T>(filled);
        for (int j = 0; j < filled; j++) weights.Span[j] = Scalar.Conjugate(panel[0, j ^ 1]);
        MatrixVector.Multiply<T>(-T.One, panel[.., ..filled], Transposition.None, weights.Span, T.One, column);

        T tau = Householder.Make(ref column[1], column[2..]);
        column[1..].CopyTo(v);
        v[0] = T.One;
        w.Clear();
        if (T.IsZero(tau)) return tau;

        // w = p − ½·conj(τ)·(v*·p)·v, where p = τ·A·v.
        int tasks = Math.Min(Team.TasksFor((double)v.Length * v.Length * Unsafe.SizeOf<T>() / 1e5), partials.Columns);
        Team.Run(tasks, new HermitianProduct<T>(a[1.., 1..], panel[1.., ..filled], v, partials[.., ..tasks]));
        for (int task = 0; task < tasks; task++) Vectors.AddScaled<T>(tau, partials.Column(task), w);
        double overlap = Scalar.Real(Scalar.Conjugate(tau) * Vectors.Dot<T>(v, w));
        Vectors.AddScaled<T>(Scalar.FromReal<T>(-overlap / 2), v, w);
        return tau;
    }
}
