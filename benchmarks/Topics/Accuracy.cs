namespace NumLinAlg.Benchmarks;

/// <summary>
/// What proof, relative accuracy and a careful refusal cost, against the plain method for the same input.
/// </summary>
internal sealed class Accuracy : ITopic
{
    private const string Topic = "Accuracy";

    public IEnumerable<Comparison> Comparisons() =>
    [
        new(Topic, "SolveVerified, n = 1000", Target.AtMost(8), row =>
        {
            var (a, b) = (Inputs.General<double>(1000, 1000), Inputs.Vector<double>(1000, seed: 2));
            row.Ours(() => a.SolveVerified(b), Backend.Auto);
            row.Baseline("Solve", () => a.Solve(b), Backend.Auto);
        }),
        Jacobi(decades: 0),
        Jacobi(decades: 20),
        new(Topic, "LeastSquares, 2000×200, 100 right-hand sides", Target.AtMost(3), row =>
        {
            var (a, b) = (Inputs.General<double>(2000, 200), Inputs.General<double>(2000, 100, seed: 2));
            row.Ours(() => a.LeastSquares(b), Backend.Auto);
            row.Baseline("Qr().Solve", () => a.Qr().Solve(b), Backend.Auto);
        }),
        new(Topic, "Solve refuses a Vandermonde matrix, n = 1000", Target.AtMost(5), row =>
        {
            var a = Matrix.Create(1000, 1000, (i, j) => Math.Pow(0.5 + i / 1000.0, j));
            double[] b = Inputs.Vector<double>(1000, seed: 2);
            row.Ours(() => IsRefused(a, b), Backend.Auto);
            row.Baseline("Lu", () => a.Lu(), Backend.Auto);
        }),
    ];

    private static Comparison Jacobi(int decades) =>
        new(Topic, $"Jacobi SVD, n = 500, columns over {decades} decades", Target.AtMost(5), row =>
        {
            var even = Inputs.General<double>(500, 500);
            var a = Matrix.Create(500, 500, (i, j) => even[i, j] * Math.Pow(10, -decades * j / 500.0));
            row.Ours(() => a.Svd(driver: SvdDriver.Jacobi), Backend.Auto);
            row.Baseline("Svd", () => a.Svd(), Backend.Auto);
        });

    private static bool IsRefused(Matrix<double> a, double[] b)
    {
        try
        {
            a.Solve(b);
            return false;
        }
        catch (SingularMatrixException)
        {
            return true;
        }
    }
}
