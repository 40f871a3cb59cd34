namespace NumLinAlg;

/// <summary>
/// P·A·Pᵀ = L·D·L* for an n×n Hermitian matrix:
/// <c>(L * D * L.ConjugateTranspose())[i, j] == a[Permutation[i], Permutation[j]]</c>.
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class LdlFactorization<T> : Factorization<T> where T : INumberBase<T>
{
    // As ManagedLdl leaves them.
    private readonly Matrix<T> _factors;
    private readonly T[] _diagonal, _subdiagonal;
    private readonly int[] _swaps;

    // With the entries above the diagonal of _factors, this is the matrix that was factored.
    private readonly T[] _inputDiagonal;
    private Matrix<T>? _lower, _blocks;

    internal LdlFactorization(Matrix<T> factors, T[] subdiagonal, int[] swaps, InputScale scale, T[] inputDiagonal)
        : base(factors.Rows, factors.Rows, scale)
    {
        (_factors, _diagonal, _subdiagonal, _swaps) = (factors, factors.Diagonal(), subdiagonal, swaps);
        _inputDiagonal = inputDiagonal;
        double[] eigenvalues = PivotEigenvalues();
        ZeroPivot = Array.IndexOf(eigenvalues, 0);
        Inertia = CountSigns(eigenvalues, 0);
    }

    /// <summary>The unit lower triangular factor.</summary>
    public Matrix<T> L => (_lower ??= Blocks.Triangular<T>(_factors, Triangle.Lower, unitDiagonal: true)).Lend();

    /// <summary>The Hermitian block diagonal factor, whose blocks have order 1 or 2.</summary>
    public Matrix<T> D => (_blocks ??= FormD()).Lend();

    /// <summary>The order in which the rows and columns of A were used.</summary>
    public Permutation Permutation => field ??= Permutation.FromSwaps(_swaps, Rows);

    /// <summary>Whether a pivot is exactly zero, in which case solves are refused.</summary>
    public bool IsSingular => ZeroPivot >= 0;

    /// <summary>
    /// The signs of the eigenvalues of D, which by Sylvester's law are those of A. Rounding can give a zero eigenvalue
    /// either sign; <see cref="NumericalInertia"/> allows for that.
    /// </summary>
    public Inertia Inertia { get; }

    internal override int ZeroPivot { get; }

    /// <summary>
    /// The inertia with every small eigenvalue counted as zero. By default that takes O(n²) operations, or O(n³) if A
    /// is nearly singular, and the count of zeros is n less the rank of A. With a tolerance it takes O(n).
    /// </summary>
    /// <param name="tolerance">If given, eigenvalues of D up to this fraction of the largest are zero.</param>
    /// <exception cref="ArgumentException">The tolerance is negative or NaN.</exception>
    public Inertia NumericalInertia(double? tolerance = null)
    {
        if (tolerance is null) return IsClearlyNonsingular() ? Inertia : InertiaByRankRule();
        double[] eigenvalues = PivotEigenvalues();
        double largest = Vectors.MaxPart<double>(eigenvalues);
        return CountSigns(eigenvalues, Require.Tolerance<T>(tolerance, Rows, Rows) * largest);
    }

    private protected override void SolveScaled(ReadOnlyMatrixSpan<T> b, MatrixSpan<T> x, bool adjoint)
    {
        b.CopyTo(x);
        Blocks.SwapRows(x, _swaps);
        Kernels.SolveTriangular(Side.Left, Triangle.Lower, Transposition.None, true, _factors, x);
        for (int j = 0; j < x.Columns; j++) SolvePivots(x.Column(j));
        Kernels.SolveTriangular(Side.Left, Triangle.Lower, Transposition.ConjugateTranspose, true, _factors, x);
        Blocks.SwapRows(x, _swaps, undo: true);
    }

    private protected override ScaledProduct<T> ScaledDeterminant()
    {
        var product = ScaledProduct<T>.One;
        for (int k = 0; k < Rows; k += OrderAt(k))
            product = OrderAt(k) == 1 ? product * _diagonal[k] : product * PairAt(k).Modulus * PairAt(k).Divisor;
        return product;
    }

    private protected override Matrix<T> Finish(Matrix<T> inverse)
    {
        Blocks.MakeHermitian<T>(inverse, Triangle.Lower);
        return inverse;
    }

    private static Inertia CountSigns(double[] values, double floor)
    {
        int positive = values.Count(x => x > floor), negative = values.Count(x => x < -floor);
        return new Inertia(positive, negative, values.Length - positive - negative);
    }

    // For a Hermitian matrix κ₂ ≤ κ₁, and the margin of the rule covers an estimate that falls short.
    private bool IsClearlyNonsingular() => 1 / EstimateCondition() >
        Math.Max(SingularityRule.ClearReciprocalCondition<T>(Rows), 4 * Require.Tolerance<T>(null, Rows, Rows));

    /// <summary>Counts the eigenvalues of A itself, as a pivot can be far larger than the one it stands for.</summary>
    private Inertia InertiaByRankRule()
    {
        var a = Symmetry.FromUpperHalf(_factors, _inputDiagonal);
        var moderate = Scaling.ModerateCopy<T>(a, nameof(a), out _);
        double[] values = HermitianSpectrum.OfModerate<T>(moderate, wantVectors: false);
        double[] moduli = [.. values.Select(Math.Abs).OrderDescending()];
        double floor = Require.Tolerance<T>(null, Rows, Rows) * moduli[0];

        // At small orders the rounding of an eigenvalue that is exactly zero can pass the tolerance.
        double noise = SingularityRule.Noise<T>(Rows) * moduli[0];
        if (moduli.Any(modulus => modulus > floor && modulus <= noise))
            floor = Math.Max(floor, moduli.ElementAtOrDefault(ExactDependence.Rank(a)));
        return CountSigns(values, floor);
    }

    private int OrderAt(int k) => T.IsZero(_subdiagonal[k]) ? 1 : 2;

    private PivotPair<T> PairAt(int k) => new(_diagonal[k], _subdiagonal[k], _diagonal[k + 1]);

    private void SolvePivots(Span<T> x)
    {
        for (int k = 0; k < x.Length; k += OrderAt(k))
        {
            if (OrderAt(k) == 1) x[k] = Scalar.Quotient(x[k], _diagonal[k]);
            else PairAt(k).Solve(ref x[k], ref x[k + 1]);
        }
    }

    // The entry off the diagonal of a 2×2 pivot is its largest, so mean ± radius does not cancel.
    private double[] PivotEigenvalues()
    {
        double[] values = Array.ConvertAll(_diagonal, Scalar.Real);
        for (int k = 0; k < values.Length; k++)
        {
            if (OrderAt(k) == 1) continue;
            double mean = (values[k] + values[k + 1]) / 2;
            double radius = Scalar.Hypot(values[k] - mean, Scalar.Abs(_subdiagonal[k]));
            (values[k], values[k + 1]) = (mean + radius, mean - radius);
        }

        return values;
    }

    private Matrix<T> FormD()
    {
        var d = Matrix.Diagonal<T>(_diagonal);
        for (int k = 0; k < Rows; k++)
        {
            if (OrderAt(k) == 2) (d[k + 1, k], d[k, k + 1]) = (_subdiagonal[k], Scalar.Conjugate(_subdiagonal[k]));
        }

        Scaling.Apply<T>(d, null, Scale.Columns);
        return d;
    }
}
