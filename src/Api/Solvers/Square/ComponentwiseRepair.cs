namespace NumLinAlg;

/// <summary>
/// Mends solutions of the equilibrated system Â·x = b whose errors would swamp them once they are unscaled. An entry
/// far below the largest is lost in the rounding of other equations, and refinement cannot bring back one below eps² of
/// it. Partial pivoting keeps every entry if each row is first divided by the size of its terms, |b| + |Â|·|x| (Skeel
/// 1979). That needs x, so it is repeated with each better solution.
/// </summary>
internal sealed class ComponentwiseRepair<T>(SquareSystem<T> system, int[] columnExponents) where T : INumberBase<T>
{
    // A round gains about as many digits as T has, so this many span its whole range.
    private const int MostRounds = 40;

    private readonly Matrix<T> _a = system.Scale.Scaled;
    private readonly int _leastExponent = columnExponents.Min();
    private Matrix<T>? _sizesOfA;

    /// <summary>Checks each column of X, which has had one step of refinement, and mends it if it must.</summary>
    public void Run(Matrix<T> b, Matrix<T> x)
    {
        if (Enumerable.Range(0, x.Columns).All(j => IsSafeToUnscale(x.AsReadOnlySpan().Column(j)))) return;
        var (residuals, sizes) = Measure(b, x);
        for (int j = 0; j < x.Columns; j++)
        {
            Range column = j..(j + 1);
            double bound = ErrorBound(x[.., column], residuals[.., column], sizes[.., column]);
            if (bound > 1) x[.., column] = Mend(b[.., column], x[.., column], sizes[.., column], bound);
        }
    }

    private static Matrix<T> EntrySizes(Matrix<T> a) =>
        a.Map(static entry => Scalar.FromReal<T>(Scalar.Abs1(entry)));

    private bool IsSafeToUnscale(ReadOnlySpan<T> x) =>
        Vectors.MaxPart(x) <= Scaling.SafeMagnification<T>() * LargestUnscaled(x);

    /// <summary>About ‖x‖∞ after unscaling, in units in which the most magnified entry keeps its size.</summary>
    private double LargestUnscaled(ReadOnlySpan<T> x) =>
        Scaling.TopExponent(x, columnExponents) is { } top ? Math.ScaleB(1, top + _leastExponent) : 0;

    /// <summary>The residuals, and the sizes of the terms that make them.</summary>
    private (Matrix<T> Residuals, Matrix<T> Sizes) Measure(Matrix<T> b, Matrix<T> x) =>
        (b - _a * x, EntrySizes(b) + (_sizesOfA ??= EntrySizes(_a)) * EntrySizes(x));

    /// <summary>
    /// A bound on the relative error of the unscaled solution, in units of eps, from the equations that it misses by
    /// more than the rounding of their own terms. It is 0 if there is none, and NaN if the solution has overflowed.
    /// </summary>
    private double ErrorBound(Matrix<T> x, Matrix<T> residual, Matrix<T> sizes)
    {
        double rounding = 4 * (x.Rows + 8) * Scalar.Eps<T>(), missed = 0;
        for (int i = 0; i < x.Rows; i++)
        {
            double miss = Scalar.Abs1(residual[i, 0]);
            if (!(miss <= rounding * Scalar.Real(sizes[i, 0]) + Scalar.MinNormal<T>())) missed += miss;
        }

        if (!double.IsFinite(missed)) return double.NaN;
        return missed == 0 ? 0 : system.InverseNorm * (missed / LargestUnscaled(x.Column(0))) / Scalar.Eps<T>();
    }

    /// <summary>Of x and the solutions that rescaling leads to, the one with the least error bound.</summary>
    private Matrix<T> Mend(Matrix<T> b, Matrix<T> x, Matrix<T> sizes, double bound)
    {
        int[] previousRows = [];
        for (int round = 0; round < MostRounds && bound > 1; round++)
        {
            // The same scaling would give the same solution.
            int[] rows = RowExponents(sizes.Column(0));
            if (rows.AsSpan().SequenceEqual(previousRows)) break;
            previousRows = rows;

            if (SolveWithRows(rows, b) is not { } candidate) break;
            (var residual, sizes) = Measure(b, candidate);
            double candidateBound = ErrorBound(candidate, residual, sizes);
            if (double.IsNaN(candidateBound)) break;
            if (candidateBound <= bound) (x, bound) = (candidate, candidateBound);
        }

        return x;
    }

    // An equation whose terms are all zero must be met exactly, so it counts as the smallest there can be.
    private static int[] RowExponents(T[] sizes) =>
        Array.ConvertAll(sizes, static size => Math.ILogB(Math.Max(Scalar.Real(size), Scalar.MinNormal<T>())));

    private Matrix<T>? SolveWithRows(int[] rows, Matrix<T> b)
    {
        var scaling = new RowScaling<T>(rows);
        var scaled = scaling.Apply(_a, SafeRange.Unit, out int[] columns);
        if (LuDriver.Factor(scaled, Pivoting.Partial) is not { IsSingular: false } factors) return null;
        var x = factors.Solve(scaling.Apply(b, SafeRange.Unit, out int[] shift));
        Scaling.Apply<T>(x, Scaling.Negated(columns), shift);
        return x;
    }
}
