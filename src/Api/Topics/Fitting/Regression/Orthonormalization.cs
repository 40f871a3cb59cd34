namespace NumLinAlg;

/// <summary>
/// Q = A·R⁻¹ with orthonormal columns, for a weighted A of full rank. QR alone leaves errors of κ·eps in both. When
/// that matters, A·R⁻¹ is formed in doubled precision and factored again; it is well conditioned, so what the second
/// factor corrects is accurate whatever κ was.
/// </summary>
internal sealed class Orthonormalization<T> where T : INumberBase<T>
{
    /// <summary>Up to this κ, one factorization gives about 13 digits.</summary>
    private const double HarmlessCondition = 500;

    public Orthonormalization(TallSystem<T> system)
    {
        InverseR = Matrix.Identity<T>(system.R.Columns);
        DivideBy(system.R, InverseR);
        if (system.Condition <= HarmlessCondition)
        {
            Q = system.Scaled * InverseR;
            system.Weights.MultiplyByRoots(Q);
            return;
        }

        Q = DoubledProduct(system.Scaled, InverseR);
        system.Weights.MultiplyByRoots(Q);
        var correction = Q.Qr(Cancellation.Token).R;
        DivideBy(correction, InverseR);
        DivideBy(correction, Q);
    }

    public Matrix<T> Q { get; }

    public Matrix<T> InverseR { get; }

    private static void DivideBy(Matrix<T> upper, Matrix<T> x) =>
        Kernels.SolveTriangular<T>(Side.Right, Triangle.Upper, Transposition.None, unitDiagonal: false, upper, x);

    /// <summary>A·U for an upper triangular U, with each entry rounded once.</summary>
    private static Matrix<T> DoubledProduct(Matrix<T> a, Matrix<T> upper)
    {
        var product = Matrix.Uninitialized<T>(a.Rows, a.Columns);
        var negated = (-upper).AsReadOnlySpan();
        for (int start = 0; start < a.Rows; start += Tuning.AccumulatorRows)
        {
            int end = Math.Min(start + Tuning.AccumulatorRows, a.Rows);
            var sum = new DoubledVector<T>(end - start);
            for (int j = 0; j < a.Columns; j++)
            {
                sum.Clear();
                sum.SubtractProduct(a.AsReadOnlySpan()[start..end, ..(j + 1)], negated.Column(j)[..(j + 1)]);
                sum.RoundTo(product.AsSpan().Column(j)[start..end]);
            }
        }

        return product;
    }
}
