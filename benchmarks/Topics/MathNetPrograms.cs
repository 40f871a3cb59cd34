using MathNet.Numerics;
using MathNetMatrix = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace NumLinAlg.Benchmarks;

/// <summary>The same Math.NET call with our provider and with its own, copies and result objects included.</summary>
internal sealed class MathNetPrograms : ITopic
{
    public IEnumerable<Comparison> Comparisons() =>
        [.. Programs(4, Target.AtMost(1)), .. Programs(700, Target.TimesFaster(5))];

    private static Comparison[] Programs(int n, Target target) =>
    [
        Program("product", n, target, General, a => () => _ = a * a),
        Program("solve", n, target, General, a =>
        {
            var b = a.Column(0);
            return () => a.Solve(b);
        }),
        Program("inverse", n, target, General, a => () => a.Inverse()),
        Program("Cholesky", n, target, Inputs.PositiveDefinite<double>, a => () => a.Cholesky()),
        Program("QR", n, target, General, a => () => a.QR()),
        Program("SVD", n, target, General, a => () => a.Svd()),
        Program("symmetric eigenvalues", n, target, Inputs.Hermitian<double>, a => () => a.Evd()),
    ];

    private static Matrix<double> General(int n) => Inputs.General<double>(n, n);

    private static Comparison Program(
        string name, int n, Target target, Func<int, Matrix<double>> input, Func<MathNetMatrix, Action> bind) =>
        new("Math.NET provider", $"{name}, n = {n}", target, row =>
        {
            var call = bind(input(n).ToMathNet());
            row.Contenders.Add(new("ours", Role.Ours, call, () => new ProviderScope()));
            row.Baseline("Math.NET", call);
        });

    /// <summary>The provider belongs to the whole process, so other rows must get Math.NET's own back.</summary>
    private sealed class ProviderScope : IDisposable
    {
        public ProviderScope() => MathNetProvider.Use();

        public void Dispose() => Control.UseManaged();
    }
}
