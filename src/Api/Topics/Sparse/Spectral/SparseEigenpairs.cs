namespace NumLinAlg;

/// <summary>
/// The smallest eigenpairs of a sparse Hermitian matrix with entries near 1. The Lanczos process on A comes first, as
/// it needs no factor. On a mesh the smallest eigenvalues crowd together and it stalls; it is then run on (A − σI)⁻¹,
/// for a σ just below them, which spreads them out (Ericsson and Ruhe 1980).
/// </summary>
internal sealed class SparseEigenpairs<T> where T : INumberBase<T>
{
    private const int MostShifts = 8;

    /// <summary>The residual, as a share of the norm, that is enough to place a shift.</summary>
    private const double Rough = 1e-3;

    /// <summary>
    /// The distance of σ suits when it is within this factor, either way, of the spread of the values wanted.
    /// </summary>
    private const double Leeway = 16;

    private readonly SparseMatrix<T> _a;
    private readonly int _count, _seed;
    private SparseCholeskyFactorization<T>? _factor;

    private SparseEigenpairs(SparseMatrix<T> a, int count, int seed) => (_a, _count, _seed) = (a, count, seed);

    /// <summary>So many pairs of 2^exponent·A from one end of the spectrum, in ascending order.</summary>
    public static Eigenpairs<T> Extreme(
        SparseMatrix<T> a, int exponent, int count, bool largest, double tolerance, int seed) =>
        TryByProducts(
            limit => Krylov.ExtremePairs(new SparseOperator<T>(a), exponent, count, largest, tolerance, seed, limit),
            () => a, count)
        ?? ByShifting(a, exponent, count, largest, tolerance, seed);

    /// <summary>
    /// Runs an iteration briefly, and then for about as long as shifting would take; null if it stalls.
    /// </summary>
    /// <param name="iterate">Iterates with at most so many products.</param>
    /// <param name="hermitian">Gives the matrix that would be shifted.</param>
    /// <param name="count">How many values are wanted.</param>
    public static TResult? TryByProducts<TResult>(
        Func<long, TResult?> iterate, Func<SparseMatrix<T>> hermitian, int count) where TResult : class
    {
        long quick = Tuning.QuickKrylovProducts(count);
        if (iterate(quick) is { } result) return result;

        // Shifting takes about two factorizations and two brief runs of solves. A step also orthogonalizes.
        var a = hermitian();
        var factor = FillReducingOrder.Choose(Graphs.Of(a.Pattern), SparseOrdering.MinimumDegree);
        double shifting = (2 * factor.Operations) + (8.0 * quick * factor.NonZeros);
        double step = (2.0 * a.NonZeros) + (16.0 * (count + 10) * a.Rows);
        return shifting / step > 2 * quick ? iterate((long)Math.Min(shifting / step, MostProducts(count))) : null;
    }

    /// <summary>As <see cref="Extreme"/>, for a matrix on which products alone are known to stall.</summary>
    public static Eigenpairs<T> ByShifting(
        SparseMatrix<T> a, int exponent, int count, bool largest, double tolerance, int seed)
    {
        // The Rayleigh–Ritz step takes the values from A itself, so the rounding in the solves hardly shows.
        var basis = new SparseEigenpairs<T>(largest ? -a : a, count, seed).InvariantSubspace(tolerance);
        var projected = basis.Multiply(a * basis, Transposition.ConjugateTranspose);
        Blocks.MakeHermitian<T>(projected, Triangle.Lower);
        var small = Eigenpairs<T>.Of(projected, exponent, 0, count);
        return new(small.Values, basis * small.Vectors);
    }

    private static long MostProducts(int count) => 50_000 + (500L * count);

    /// <summary>An orthonormal basis for the eigenvectors of the smallest eigenvalues.</summary>
    private Matrix<T> InvariantSubspace(double tolerance)
    {
        double norm = _a.NormOne(), closest = 64 * Scalar.Eps<T>() * norm, distance = Rough * norm;
        double least = Pairs(new SparseOperator<T>(_a), 1, largest: false, Rough).Values[0];
        for (int attempt = 1; ; attempt++)
        {
            // One value more than is wanted shows how far the rest of the spectrum is.
            double shift = FactorBelow(least, distance);
            double[] inverses = Pairs(new Inverse(_factor!), _count + 1, largest: true, Rough).Values;
            double gap = 1 / inverses[^1], spread = Math.Max((1 / Math.Abs(inverses[0])) - gap, closest);
            if (attempt == MostShifts || (gap <= Leeway * spread && spread <= Leeway * gap)) break;
            (least, distance) = (shift + gap, Math.Clamp(spread, Math.Min(Rough * gap, norm), norm));
        }

        // A last solve damps the errors along the large eigenvalues, which a product with A would magnify.
        return _factor!.Solve(Pairs(new Inverse(_factor), _count, largest: true, tolerance).Vectors).Qr().Q;
    }

    /// <summary>
    /// Factors A − σI for a σ so far below an estimate, or further if that is not definite, and returns σ.
    /// </summary>
    private double FactorBelow(double estimate, double distance)
    {
        for (; ; distance *= 4)
        {
            var shifted = _a - (Scalar.FromReal<T>(estimate - distance) * SparseMatrix.Identity<T>(_a.Rows));
            var factor = _factor is null
                ? SparseCholeskyFactorization<T>.TryFactor(shifted, null, SparseOrdering.Auto, out _)
                : _factor.TryRefactor(shifted, out _);
            if (factor is null) continue;
            _factor = factor;
            return estimate - distance;
        }
    }

    private Eigenpairs<T> Pairs(ILinearOperator<T> a, int count, bool largest, double tolerance) =>
        Krylov.ExtremePairs(a, 0, count, largest, tolerance, _seed, MostProducts(count))
        ?? throw new ConvergenceException($"The Lanczos iteration did not converge for {_count} eigenvalues.");

    private sealed class Inverse(Factorization<T> factor) : ILinearOperator<T>
    {
        public int Rows => factor.Rows;

        public int Columns => factor.Rows;

        public void Multiply(ReadOnlyMatrixSpan<T> x, MatrixSpan<T> y, bool adjoint) => factor.SolveInto(x, y, adjoint);
    }
}
