namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// Whether A is Hermitian to rounding and has a Cholesky factorization, in at most n³/3 operations. A matrix that
    /// is not square or not finite is not positive definite, nor is a singular one that rounding lets through.
    /// </summary>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static bool IsPositiveDefinite<T>(this Matrix<T> a, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        Require.Floating(a);
        using var scope = Cancellation.Enter(cancellationToken);
        return a.IsHermitian() && FactorCholesky(a, null, alwaysJudge: true, out _, cancellationToken) is not null;
    }

    /// <summary>
    /// Whether an m×n matrix has exactly one factorization L·U without pivoting: whether its leading blocks of order 1
    /// to min(m − 1, n) are nonsingular. It takes one elimination, in double precision for every element type.
    /// </summary>
    /// <param name="a">The matrix.</param>
    /// <param name="tolerance">
    /// A pivot counts as zero when it is at most this fraction of (|L|·|U|)ₖₖ, the terms that cancelled to give it. The
    /// default is max(m, n) times the eps of double. A doubtful pivot is also checked exactly.
    /// </param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">An entry is not finite, or the tolerance is negative or NaN.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    /// <exception cref="OverflowException">The factors grow out of range before the answer is known.</exception>
    public static bool HasUniqueLu<T>(
        this Matrix<T> a, double? tolerance = null, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        Require.Floating(a);
        if (typeof(T) == typeof(float)) return a.Convert<double>().HasUniqueLu(tolerance, cancellationToken);
        using var scope = Cancellation.Enter(cancellationToken);
        double fraction = Require.Tolerance<T>(tolerance, a.Rows, a.Columns);
        Scaling.RequireFinite<T>(a, nameof(a));
        int order = Math.Clamp(a.Rows - 1, 0, a.Columns);
        var factors = Matrix.From(a.AsReadOnlySpan()[..order, ..order]).AsSpan();
        NormalizeRowsAndColumns(factors);
        UnpivotedLu.TryFactor(factors);
        int doubtful = 0;
        for (int k = 0; k < order; k++)
        {
            double pivot = Scalar.Abs(factors[k, k]), terms = pivot;
            for (int j = 0; j < k; j++) terms += Scalar.Abs(factors[k, j]) * Scalar.Abs(factors[j, k]);
            if (!double.IsFinite(terms)) throw LuDriver.Overflow(Pivoting.None);
            if (!(pivot > fraction * terms)) return false;
            if (pivot < Math.Sqrt(Scalar.Eps<T>()) * terms) doubtful = k + 1;
        }

        return ExactDependence.FirstSingularBlock(Matrix.From(a.AsReadOnlySpan()[..doubtful, ..doubtful])) < 0;
    }

    /// <summary>
    /// Whether A is a nonsingular M-matrix: real, with no positive entry off the diagonal and no negative entry in its
    /// inverse. It takes 2n³/3 operations. One that is singular to rounding, such as a graph Laplacian, is not.
    /// </summary>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static bool IsMMatrix<T>(this Matrix<T> a, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        Require.Floating(a);
        using var scope = Cancellation.Enter(cancellationToken);
        if (a.Rows != a.Columns || !HasSignsOfMMatrix<T>(a)) return false;

        // With a unit diagonal A = I − B for B ≥ 0, and the question is whether the spectral radius of B is below 1.
        int n = a.Rows;
        double[] roots = [.. a.Diagonal().Select(static x => Math.Sqrt(Scalar.Real(x)))];
        var factors = Matrix.Create(n, n, (i, j) => i == j ? 1 : Scalar.Real(a[i, j]) / roots[i] / roots[j]);
        if (!UnpivotedLu.TryFactor<double>(factors) || !factors.Diagonal().All(static pivot => pivot > 0)) return false;

        // For any x > 0 that radius is at most 1 − min xᵢ/(A⁻¹x)ᵢ (Collatz 1942). Inverse iteration sharpens the bound.
        var swaps = new int[n];
        Elimination.NoSwaps(swaps);
        double[] x = [.. Enumerable.Repeat(1.0, n)];
        for (int step = 0; step < 3; step++)
        {
            double[] image = [.. x];
            Kernels.LuSolve<double>(factors, swaps, Transposition.None, MatrixSpan<double>.OfColumn(image));
            if (!double.IsFinite(Vectors.MaxPart<double>(image)))
                return factors.Diagonal().All(pivot => pivot > n * Scalar.Eps<T>());
            if (x.Zip(image).All(static pair => pair.First > 4 * Scalar.Eps<T>() * pair.Second)) return true;
            x = image;
        }

        return false;
    }

    private static bool HasSignsOfMMatrix<T>(ReadOnlyMatrixSpan<T> a) where T : INumberBase<T>
    {
        for (int j = 0; j < a.Columns; j++)
        {
            for (int i = 0; i < a.Rows; i++)
            {
                T x = a[i, j];
                if (!T.IsFinite(x) || Scalar.Imaginary(x) != 0 || Scalar.Real(x) > 0 != (i == j)) return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Scales extreme columns and then extreme rows by powers of two, which keeps every zero minor zero.
    /// </summary>
    private static void NormalizeRowsAndColumns<T>(MatrixSpan<T> a) where T : INumberBase<T>
    {
        int[] rows = [.. Enumerable.Repeat(int.MaxValue, a.Rows)], columns = new int[a.Columns];
        for (int j = 0; j < a.Columns; j++)
        {
            var column = a.Column(j);
            columns[j] = -SafeRange.Moderate<T>().ExponentFor(Vectors.MaxPart<T>(column));
            for (int i = 0; i < column.Length; i++)
            {
                if (!T.IsZero(column[i])) rows[i] = Math.Min(rows[i], -Scalar.Exponent(column[i]) - columns[j]);
            }
        }

        Scaling.Apply(a, [.. rows.Select(static e => e == int.MaxValue ? 0 : e)], columns);
    }
}
