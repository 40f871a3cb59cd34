namespace NumLinAlg;

/// <summary>
/// The two CS decompositions. Both start from the SVD of Q₂₁, and get each other factor from a matrix whose columns are
/// orthogonal in exact arithmetic. Dividing by their lengths would magnify the errors in the short ones; QR, taking the
/// longest first, leaves an error of order eps·‖Q‖.
/// </summary>
internal static class CosineSine
{
    public static CsFactorization<T> Hyperbolic<T>(Matrix<T> q, Signature signature) where T : INumberBase<T>
    {
        int p = signature.Positive;
        var svd = (-q[p.., ..p]).Svd(full: true);
        Matrix<T> u2 = svd.U.Clone(), v1 = svd.V.Clone();
        var u1 = Directions(q[..p, ..p] * v1);
        var v2 = Directions(q[p.., p..].Multiply(u2, Transposition.ConjugateTranspose));
        double[] sines = svd.Values;
        return new(Array.ConvertAll(sines, static s => Scalar.Hypot(1, s)), sines, u1, u2, v1, v2, signature);
    }

    public static CsFactorization<T> Ordinary<T>(Matrix<T> q, int p) where T : INumberBase<T>
    {
        Matrix<T> top = q[..p, ..p], bottom = q[p.., ..p];
        var svd = bottom.Svd(full: true);
        var v1 = svd.V.Clone();
        double[] sines = svd.Values, cosines = Array.ConvertAll(sines, Complement);

        // Sines near 1 cannot tell their small cosines apart, so those directions come from Q₁₁ instead.
        int steep = sines.Count(static s => s * s > 0.5);
        var part = (top * v1[.., ..steep]).Svd();
        Reversed(v1[.., ..steep] * part.V).AsReadOnlySpan().CopyTo(v1[.., ..steep]);
        double[] small = part.Values;
        for (int i = steep - 1; i >= 0; i--)
        {
            cosines[i] = Math.Min(small[steep - 1 - i], i + 1 < sines.Length ? cosines[i + 1] : 1);
            sines[i] = Math.Max(Complement(cosines[i]), i + 1 < sines.Length ? sines[i + 1] : 0);
        }

        var u1 = Reversed(Directions(Reversed(top * v1)));
        var u2 = Directions(bottom * v1[.., ..sines.Length]);

        // The last block column of Q is that of U·M, times V₂*.
        var left = new CsFactorization<T>(cosines, sines, u1, u2, v1, u2, null);
        var v2 = q[.., p..].Multiply(left.U * left.Middle[.., p..], Transposition.ConjugateTranspose);
        return new(cosines, sines, u1, u2, v1, Directions(v2), null);
    }

    private static double Complement(double x) => Math.Sqrt(Math.Max((1 - x) * (1 + x), 0));

    /// <summary>
    /// A square unitary matrix whose leading columns point along the nearly orthogonal columns given.
    /// </summary>
    private static Matrix<T> Directions<T>(Matrix<T> columns) where T : INumberBase<T>
    {
        var qr = columns.Qr();
        var q = qr.FullQ();
        for (int j = 0; j < columns.Columns; j++)
        {
            if (Scalar.Real(qr.Factors[j, j]) < 0) Vectors.Scale(-T.One, q.AsSpan().Column(j));
        }

        return q;
    }

    private static Matrix<T> Reversed<T>(Matrix<T> a) where T : INumberBase<T> =>
        new Permutation([.. Enumerable.Range(0, a.Columns).Reverse()]).ApplyToColumns(a);
}
