namespace NumLinAlg.Benchmarks;

/// <summary>Constrained fits, leading components, the nearest correlation matrix and the accumulator.</summary>
internal sealed class Fitting : ITopic
{
    private const string Group = "Fitting";
    private const int ManyRows = 10_000_000, BlockRows = 10_000, Predictors = 20;
    private const double CorrelationTolerance = 1e-10;

    public IEnumerable<Comparison> Comparisons() =>
    [
        new(Group, "Nonnegative least squares, 2000×500", Target.AtMost(1), row =>
        {
            var (a, y) = (Inputs.General<double>(2000, 500), Inputs.Vector<double>(2000, seed: 2));
            row.Ours(() => a.NonNegativeLeastSquares(y));
            row.Python("SciPy nnls", "from scipy.optimize import nnls", "nnls(a, y)", ("a", a), ("y", y));
        }),
        LeadingTriplets("σᵢ = 0.9ⁱ", i => Math.Pow(0.9, i)),
        LeadingTriplets("σᵢ = 1/i", i => 1.0 / (i + 1)),
        new(Group, "10 largest eigenpairs, n = 1500", Target.AtMost(1), row =>
        {
            var a = Inputs.Hermitian<double>(1500);
            row.Ours(() => a.PartialHermitianEigen(^10..));
            row.Python(
                "SciPy eigh", "from scipy.linalg import eigh", "eigh(a, subset_by_index=[1490, 1499])", ("a", a));
        }),
        new(Group, "Nearest correlation matrix, n = 500", Target.AtMost(0.2), row =>
        {
            var entries = Inputs.General<double>(500, 500);
            var a = Matrix.Create(500, 500, (i, j) => i == j ? 1 : entries[Math.Max(i, j), Math.Min(i, j)]);
            row.Ours(() => a.NearestCorrelation(tolerance: CorrelationTolerance));
            row.Baseline("alternating projections", () => AlternatingProjections(a));
        }) { Rounds = 1 },
        new(Group, "Accumulating 10⁷×20", Target.AtMost(1.5), row =>
        {
            var (a, y) = (Inputs.General<double>(ManyRows, Predictors), Inputs.Vector<double>(BlockRows, seed: 2));
            row.Ours(() => Accumulate(start => a[start..(start + BlockRows), ..], y));
            row.Baseline("QR", () => a.Qr());
        }) { Rounds = 1 },
        new(Group, "Accumulating 10⁷×20, memory", Target.Megabytes(100), row =>
        {
            var (block, y) = (Inputs.General<double>(BlockRows, Predictors), Inputs.Vector<double>(BlockRows, seed: 2));
            row.Ours(() => Accumulate(_ => block, y));
        }),
        new(Group, "Regression with standard errors, 100000×20", Target.None, row =>
        {
            var (a, y) = (Inputs.General<double>(100_000, Predictors), Inputs.Vector<double>(100_000, seed: 2));
            row.Ours(() => Regression.Fit(a, y));
            row.Baseline("LeastSquares", () => a.LeastSquares(y));
        }),
    ];

    private static Comparison LeadingTriplets(string spectrum, Func<int, double> value) =>
        new(Group, $"20 leading triplets, 4000×2000, {spectrum}", Target.AtMost(1), row =>
        {
            // The first 300 values are set, and faint noise gives the matrix full rank.
            const int Set = 300;
            var u = Inputs.General<double>(4000, Set).Qr().Q;
            var v = Inputs.General<double>(2000, Set, seed: 2).Qr().Q;
            var a = u.ScaleColumns([.. Enumerable.Range(0, Set).Select(value)]) * v.Transpose()
                + value(Set) / 64 * Inputs.General<double>(4000, 2000, seed: 3);
            row.Ours(() => a.TruncatedSvd(20));
            row.Python("SciPy svds", "from scipy.sparse.linalg import svds", "svds(a, k=20)", ("a", a));
        });

    private static void Accumulate(Func<int, Matrix<double>> blockAt, double[] y)
    {
        var sum = new LeastSquaresAccumulator<double>(Predictors);
        for (int start = 0; start < ManyRows; start += BlockRows) sum.Add(blockAt(start), y);
        sum.Solve();
    }

    /// <summary>
    /// Higham's method of 2002, with Dykstra's correction. Its iterate differs from A only on the diagonal, and it
    /// stops on the same measure as Newton's method: the 2-norm of the error in the diagonal.
    /// </summary>
    private static void AlternatingProjections(Matrix<double> a)
    {
        var corrected = a.Clone();
        double[] error;
        do
        {
            var eigen = corrected.HermitianEigen();
            int negative = eigen.Values.Count(value => value < 0);
            var factor = eigen.Vectors[.., negative..].ScaleColumns([.. eigen.Values[negative..].Select(Math.Sqrt)]);
            error = [.. factor.RowNorms().Select(length => 1 - length * length)];
            for (int i = 0; i < a.Rows; i++) corrected[i, i] += error[i];
        }
        while (error.Norm() > CorrelationTolerance);
    }
}
