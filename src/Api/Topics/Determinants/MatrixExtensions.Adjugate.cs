namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// The transposed matrix of cofactors, for which A·adj(A) = det(A)·I, in O(n³) operations. It is right for singular
    /// matrices too: rook pivoting gives A = X·D·Y with X and Y well conditioned, and adj(D) needs no division
    /// (Stewart 1998).
    /// </summary>
    /// <inheritdoc cref="Determinant{T}(Matrix{T}, CancellationToken)" path="/exception"/>
    public static Matrix<T> Adjugate<T>(this Matrix<T> a, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        using var scope = Cancellation.Enter(cancellationToken);
        var scale = SquareSystem<T>.Of(a).Scale;
        var lu = scale.Scaled.Lu(Pivoting.Rook, cancellationToken);
        var unitUpper = lu.U.Clone();
        T[] pivots = unitUpper.Diagonal();
        for (int j = 0; j < a.Rows; j++)
        {
            var column = unitUpper.AsSpan().Column(j);
            for (int i = 0; i < j; i++)
                column[i] = T.IsZero(pivots[i]) ? T.Zero : Scalar.Quotient(column[i], pivots[i]);
        }

        // adj(L·D·U) = U⁻¹·adj(D)·L⁻¹ for unit triangular L and U.
        int sign = lu.RowPermutation.Sign * lu.ColumnPermutation.Sign;
        var permuted = Matrix.Diagonal<T>(ProductsOfOthers(pivots, sign, out long exponent));
        Kernels.SolveTriangular<T>(Side.Right, Triangle.Lower, Transposition.None, true, lu.Packed, permuted);
        Kernels.SolveTriangular<T>(Side.Left, Triangle.Upper, Transposition.None, true, unitUpper, permuted);

        var adjugate = lu.RowPermutation.Inverse().ApplyToColumns(lu.ColumnPermutation.Inverse().ApplyToRows(permuted));
        int shift = (int)Math.Clamp(exponent + scale.TotalExponent, -100_000, 100_000);
        Scaling.Apply<T>(adjugate, Scaling.Negated(scale.Columns), Scaling.Negated(scale.Rows), shift);
        return adjugate;
    }

    /// <summary>For each k, the sign times all factors but the kth, divided by a common 2^exponent.</summary>
    private static T[] ProductsOfOthers<T>(T[] factors, int sign, out long exponent) where T : INumberBase<T>
    {
        var products = new ScaledProduct<T>[factors.Length];
        ScaledProduct<T> before = ScaledProduct<T>.One * Scalar.FromReal<T>(sign), after = ScaledProduct<T>.One;
        for (int k = 0; k < factors.Length; before *= factors[k++]) products[k] = before;
        for (int k = factors.Length - 1; k >= 0; after *= factors[k--]) products[k] *= after;

        double largest = products.Select(static p => p.Log.LogAbs).Where(double.IsFinite).DefaultIfEmpty().Max();
        long common = exponent = (long)(largest / Math.Log(2));
        return Array.ConvertAll(products, product => product.ScaleB(-common).Value);
    }
}
