namespace NumLinAlg;

internal static partial class Kernels
{
    /// <summary>
    /// Q*·A·Q = B, a band matrix, from the lower triangle of a Hermitian A of order n ≥ 2. Returns the bandwidth w,
    /// chosen for the number of eigenvectors that will be computed from B. The lower half of B overwrites that band of
    /// A, and the n − w reflectors of Q are left in <c>a[w.., ..^w]</c> and <paramref name="tau"/> as by
    /// <see cref="Qr"/>. A real tridiagonal matrix with the same eigenvalues is written to d and e, both of length n.
    /// </summary>
    public static int HermitianBand<T>(MatrixSpan<T> a, int vectors, Span<T> tau, Span<double> d, Span<double> e)
        where T : INumberBase<T>
    {
        using var call = Route.ToManaged(Operation.HermitianEigen, Route.Volume(a.Rows, a.Rows));
        using var caller = Team.CountCaller();
        if (BandReduction.Suits<T>(a.Rows, hermitian: true) && vectors <= a.Rows / Tuning.OrderPerBandIteration)
        {
            BandReduction.Tridiagonalize(a, d, e, tau);
            return BandChase<T>.Width;
        }

        Tridiagonalization.Reduce(a, d, e, tau[..(a.Rows - 1)]);
        return 1;
    }

    /// <summary>
    /// Consecutive eigenvalues of a nonzero real tridiagonal matrix, from number <paramref name="first"/> in ascending
    /// order, in O(n) operations each. The diagonal d and the n − 1 entries e beside it are destroyed.
    /// </summary>
    public static void TridiagonalEigenvalues(Span<double> d, Span<double> e, int first, Span<double> values)
    {
        SpectrumSlicing.Eigenvalues(d, e, first, values);
        values.Sort();
    }
}
