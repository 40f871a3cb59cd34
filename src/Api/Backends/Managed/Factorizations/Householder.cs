namespace NumLinAlg;

/// <summary>One reflector H = I − τ·v·v*, where v is 1 followed by a stored tail.</summary>
internal static class Householder
{
    /// <summary>
    /// Finds H with H*·(head, tail) = (β, 0) and β real. Leaves β in <paramref name="head"/> and the tail of v in
    /// <paramref name="tail"/>, and returns τ, which is 0 when nothing needs doing.
    /// </summary>
    [MethodImpl(Scalar.Hot)]
    public static T Make<T>(ref T head, Span<T> tail) where T : INumberBase<T>
    {
        double tailNorm = Vectors.Norm2<T>(tail);
        if (tailNorm == 0 && Scalar.Imaginary(head) == 0) return T.Zero;
        double norm = Scalar.Hypot(Scalar.Abs(head), tailNorm);
        if (norm < Scalar.MinNormal<T>() / Scalar.Eps<T>()) return MakeTiny(ref head, tail, Math.ILogB(norm));

        // β has the sign opposite to the head's, so that their difference does not cancel.
        double beta = -Math.CopySign(norm, Scalar.Real(head));
        T difference = head - Scalar.FromReal<T>(beta);
        Vectors.Scale(Scalar.Quotient(T.One, difference), tail);
        head = Scalar.FromReal<T>(beta);
        return Scalar.Divide(difference, -beta);
    }

    /// <summary>C ← (I − τ·v·v*)·C. Pass conj(τ) for H*.</summary>
    [MethodImpl(Scalar.Hot)]
    public static void ApplyLeft<T>(T tau, ReadOnlySpan<T> tail, MatrixSpan<T> c) where T : INumberBase<T>
    {
        for (int j = 0; j < c.Columns && !T.IsZero(tau); j++)
        {
            var column = c.Column(j);
            T weight = tau * (column[0] + Vectors.Dot<T>(tail, column[1..]));
            column[0] -= weight;
            Vectors.AddScaled(-weight, tail, column[1..]);
        }
    }

    /// <summary>C ← C·(I − τ·v·v*).</summary>
    public static void ApplyRight<T>(T tau, ReadOnlySpan<T> tail, MatrixSpan<T> c) where T : INumberBase<T>
    {
        if (T.IsZero(tau) || c.IsEmpty) return;
        using var scratch = new Scratch<T>(c.Rows);
        var image = scratch.Span;
        c.Column(0).CopyTo(image);
        MatrixVector.Multiply<T>(T.One, c[.., 1..], Transposition.None, tail, T.One, image);
        Vectors.AddScaled<T>(-tau, image, c.Column(0));
        for (int j = 0; j < tail.Length; j++)
            Vectors.AddScaled<T>(-tau * Scalar.Conjugate(tail[j]), image, c.Column(j + 1));
    }

    // A norm rounded among the subnormals would leave H far from unitary.
    private static T MakeTiny<T>(ref T head, Span<T> tail, int exponent) where T : INumberBase<T>
    {
        head = Scalar.ScaleB(head, -exponent);
        Vectors.ScaleB(tail, -exponent);
        T tau = Make(ref head, tail);
        head = Scalar.ScaleB(head, exponent);
        return tau;
    }
}
