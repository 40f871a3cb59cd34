using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// The managed matrix product, on which all other kernels rest. It picks, by shape, among four ways to do the work.
/// </summary>
/// <remarks>
/// A large product follows Goto and van de Geijn (2008). From the outside in:
/// <list type="number">
/// <item><see cref="BlockedProduct"/> cuts B into slabs for the last cache, and gives each thread rows of C.</item>
/// <item><see cref="PackedMatrix{T}"/> copies a block of A for the second cache, in the order of its reading.</item>
/// <item><see cref="TileSweep"/> holds a few columns of B in the first cache, and runs down that block.</item>
/// <item><see cref="Tile{T}"/>, the micro-kernel, holds a tile of C in registers while it adds up the products.</item>
/// </list>
/// Copying does not pay when C is small or thin. <see cref="DirectProduct"/> then runs the micro-kernel on A where it
/// lies, <see cref="InnerProducts"/> forms A*·B from dot products, and <see cref="MatrixVector"/> takes one column.
/// </remarks>
internal static class Products
{
    /// <summary>
    /// About how long so many multiply-adds take on one core, at 5000 vector operations a microsecond.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static double Microseconds<T>(double multiplyAdds) =>
        multiplyAdds * ((Scalar.IsComplex<T>() ? 2.0 : 1.0) / 5000) / TileShape<T>.Lanes;

    /// <summary>
    /// C ← α·op(A)·op(B) + β·C, where op(A) is m×k, op(B) is k×n and C is m×n. With β = 0, C is not read. Any size may
    /// be zero.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public static void Multiply<T>(
        T alpha, ReadOnlyMatrixSpan<T> a, Transposition aForm, ReadOnlyMatrixSpan<T> b, Transposition bForm,
        T beta, MatrixSpan<T> c) where T : INumberBase<T>
    {
        AssertShapes(a, aForm, b, bForm, c);
        if (!ApplyBeta(a, beta, c, lower: false)) return;
        bool accumulate = !T.IsZero(beta);
        bool plainLeft = aForm == Transposition.None, plainRight = bForm == Transposition.None;
        if (c.Columns == 1 && plainRight)
            MatrixVector.Multiply(alpha, a, aForm, b.Column(0), accumulate ? T.One : T.Zero, c.Column(0));
        else if (plainLeft && DirectProduct.Suits(a, bForm, c.Columns))
            DirectProduct.Multiply(alpha, a, b, transposeRight: !plainRight, accumulate, c);
        else if (!plainLeft && plainRight && InnerProducts.Suits(a, c.Columns))
            InnerProducts.Multiply(alpha, a, aForm == Transposition.ConjugateTranspose, b, accumulate, c);
        else
            BlockedProduct.Multiply(alpha, a, aForm, b, bForm, accumulate, c, Trapezoid.All);
    }

    /// <summary>
    /// As <see cref="Multiply"/> for the entries on and below the diagonal of C; the rest is not touched.
    /// </summary>
    public static void MultiplyLower<T>(
        T alpha, ReadOnlyMatrixSpan<T> a, Transposition aForm, ReadOnlyMatrixSpan<T> b, Transposition bForm,
        T beta, MatrixSpan<T> c) where T : INumberBase<T>
    {
        AssertShapes(a, aForm, b, bForm, c);
        if (ApplyBeta(a, beta, c, lower: true))
            BlockedProduct.Multiply(alpha, a, aForm, b, bForm, accumulate: !T.IsZero(beta), c, Trapezoid.Lower);
    }

    /// <summary>
    /// Writes the lower triangle of C = op(A)·op(A)*, where op(A) is A or A*, in half the work of a general product.
    /// What lies above the diagonal is spoiled.
    /// </summary>
    public static void Gram<T>(ReadOnlyMatrixSpan<T> a, Transposition form, MatrixSpan<T> c) where T : INumberBase<T>
    {
        const Transposition None = Transposition.None, Adjoint = Transposition.ConjugateTranspose;
        if (form == None)
            MultiplyLower(T.One, a, None, a, Adjoint, T.Zero, c);
        else if (InnerProducts.SuitsGram(a))
            InnerProducts.Multiply(T.One, a, conjugate: true, a, accumulate: false, c, lowerOnly: true);
        else
            MultiplyLower(T.One, a, Adjoint, a, None, T.Zero, c);
    }

    /// <summary>
    /// The kernels can overwrite C or add to it, so any other β is applied first. Returns whether there is a product
    /// left to add.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static bool ApplyBeta<T>(ReadOnlyMatrixSpan<T> a, T beta, MatrixSpan<T> c, bool lower)
        where T : INumberBase<T>
    {
        if (c.IsEmpty) return false;
        bool willBeOverwritten = T.IsZero(beta) && !a.IsEmpty;
        if (beta != T.One && !willBeOverwritten) Scale(beta, c, lower);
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

    [Conditional("DEBUG")]
    private static void AssertShapes<T>(
        ReadOnlyMatrixSpan<T> a, Transposition aForm, ReadOnlyMatrixSpan<T> b, Transposition bForm, MatrixSpan<T> c)
    {
        var (rows, depth) = aForm == Transposition.None ? (a.Rows, a.Columns) : (a.Columns, a.Rows);
        var (otherDepth, columns) = bForm == Transposition.None ? (b.Rows, b.Columns) : (b.Columns, b.Rows);
        Debug.Assert(rows == c.Rows && columns == c.Columns && depth == otherDepth);
    }
}
