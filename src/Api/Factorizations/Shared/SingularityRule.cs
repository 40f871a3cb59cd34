namespace NumLinAlg;

/// <summary>
/// The one rule by which a factored matrix is called singular, or not definite.
/// <list type="number">
/// <item>Computed factors are exact for a matrix within <see cref="Noise{T}"/> of the scaled input. If they are further
/// than that from singular, so is the input. The distance is a singular value: a pivot can be any number of times
/// larger, so a small pivot may raise the question but a large one never settles it.</item>
/// <item>Otherwise the matrix is in doubt, and <see cref="ExactDependence"/> decides from its entries.</item>
/// <item>Where the entries are gone, as after a downdate, or where the question is one of numerical rank, a matrix in
/// doubt counts as singular.</item>
/// </list>
/// </summary>
internal static class SingularityRule
{
    /// <summary>
    /// How far, in the 2-norm, the rounding errors of a factorization move a matrix whose entries and factors are of
    /// size 1. Errors of either sign add up to about √n·eps (Higham and Mary 2019); the 8 covers the worst case at
    /// small orders.
    /// </summary>
    public static double Noise<T>(int order) => (8 + Math.Sqrt(order)) * Scalar.Eps<T>();

    /// <summary>
    /// An estimate of 1/κ₁ from which a square matrix is taken to be nonsingular without further inquiry.
    /// </summary>
    public static double ClearReciprocalCondition<T>(int order) => 4 * Noise<T>(order);

    /// <summary>Whether σ_min ≤ size·Noise, by inverse iteration: one solve as a rule, and at most two.</summary>
    /// <param name="order">The order of the matrix.</param>
    /// <param name="size">The size of the largest entries of the matrix and of its factors.</param>
    /// <param name="solve">Applies the inverse of the factors, which have no zero pivot.</param>
    public static bool IsInDoubt<T>(int order, double size, NormEstimator.Operator<T> solve) where T : INumberBase<T>
    {
        T[] x = new T[order], image = new T[order];
        var random = new RandomSource(order);
        foreach (ref T entry in x.AsSpan()) entry = Scalar.FromReal<T>(4 * random.NextDouble() - 2);
        double noise = size * Noise<T>(order);

        // The image is at least |u*x|/σ_min long, and only with a probability of about √eps is |u*x| below √eps.
        solve(x, image, adjoint: false);
        double length = Vectors.Norm2<T>(image);
        if (length * noise < Math.Sqrt(Scalar.Eps<T>())) return false;
        if (!double.IsFinite(SingularVectors.Normalize<T>(image))) return true;

        solve(image, x, adjoint: true);
        return !(Vectors.Norm2<T>(x) * noise < 1);
    }

    /// <summary>
    /// For a Hermitian matrix whose Cholesky factorization found positive pivots, the index of the first that is zero
    /// in exact arithmetic, or −1. The matrix is judged as if scaled to a unit diagonal.
    /// </summary>
    /// <param name="cholesky">The factorization.</param>
    /// <param name="diagonal">The diagonal of the matrix.</param>
    /// <param name="entries">Gives the matrix, should it be in doubt.</param>
    public static int HiddenZeroPivot<T>(Factorization<T> cholesky, T[] diagonal, Func<Matrix<T>> entries)
        where T : INumberBase<T>
    {
        double[] roots = Array.ConvertAll(diagonal, static entry => Math.Sqrt(Scalar.Real(entry)));
        var weighted = new T[roots.Length];
        bool inDoubt = IsInDoubt<T>(roots.Length, 1, (b, x, _) =>
        {
            for (int i = 0; i < roots.Length; i++) weighted[i] = Scalar.Multiply(b[i], roots[i]);
            cholesky.SolveInto(ReadOnlyMatrixSpan<T>.OfColumn(weighted), MatrixSpan<T>.OfColumn(x), adjoint: false);
            for (int i = 0; i < roots.Length; i++) x[i] = Scalar.Multiply(x[i], roots[i]);
        });
        return inDoubt ? ExactDependence.FirstSingularBlock(entries()) : -1;
    }
}
