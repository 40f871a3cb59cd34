namespace NumLinAlg;

/// <summary>The managed matrix product. It picks, by shape, among the ways to feed the micro-kernels.</summary>
internal static unsafe class Products
{
    /// <summary>About how long so many multiply-adds take on one core.</summary>
    [MethodImpl(Jit.Inline)]
    public static double Microseconds<T>(double multiplyAdds) =>
        multiplyAdds * ((Scalar.IsComplex<T>() ? 2.0 : 1.0) / 5000) / TileShape<T>.Lanes;

    /// <summary>C ← α·op(A)·op(B) + β·C. With β = 0, C is not read.</summary>
    [MethodImpl(Jit.Optimize)]
    public static void Multiply<T>(
        T alpha, ReadOnlyMatrixSpan<T> a, Transposition aForm, ReadOnlyMatrixSpan<T> b, Transposition bForm,
        T beta, MatrixSpan<T> c) where T : INumberBase<T>
    {
        if (!Prepare(a, beta, c, lower: false)) return;
        bool accumulate = !T.IsZero(beta), plainRight = bForm == Transposition.None;
        if (c.Columns == 1 && plainRight)
            MatrixVector.Multiply(alpha, a, aForm, b.Column(0), accumulate ? T.One : T.Zero, c.Column(0));
        else if (aForm == Transposition.None && DirectProduct.Suits(a, bForm, c.Columns))
            DirectProduct.Multiply(alpha, a, b, !plainRight, accumulate, c);
        else if (aForm != Transposition.None && plainRight && InnerProducts.Suits(a, c.Columns))
            InnerProducts.Multiply(alpha, a, aForm == Transposition.ConjugateTranspose, b, accumulate, c);
        else
            BlockedProduct.Multiply(alpha, a, aForm, b, bForm, accumulate, c, PackedMatrix<T>.Whole);
    }

    /// <summary>
    /// As <see cref="Multiply"/> for the entries on and below the diagonal of C; the rest is not touched.
    /// </summary>
    public static void MultiplyLower<T>(
        T alpha, ReadOnlyMatrixSpan<T> a, Transposition aForm, ReadOnlyMatrixSpan<T> b, Transposition bForm,
        T beta, MatrixSpan<T> c) where T : INumberBase<T>
    {
        if (Prepare(a, beta, c, lower: true)) BlockedProduct.Multiply(alpha, a, aForm, b, bForm, !T.IsZero(beta), c, 0);
    }

    /// <summary>Applies any β that the kernels cannot, and tells whether there is a product left to add.</summary>
    [MethodImpl(Jit.Inline)]
    private static bool Prepare<T>(ReadOnlyMatrixSpan<T> a, T beta, MatrixSpan<T> c, bool lower)
        where T : INumberBase<T>
    {
        if (c.IsEmpty) return false;
        if (beta != T.One && (a.IsEmpty || !T.IsZero(beta))) Scale(beta, c, lower);
        return !a.IsEmpty;
    }

    private static void Scale<T>(T beta, MatrixSpan<T> c, bool lower) where T : INumberBase<T>
    {
        for (int j = 0; j < c.Columns; j++)
        {
            var column = c.Column(j)[(lower ? Math.Min(j, c.Rows) : 0)..];
            if (T.IsZero(beta)) column.Clear();
            else Vectors.Scale(beta, column);
        }
    }
}
