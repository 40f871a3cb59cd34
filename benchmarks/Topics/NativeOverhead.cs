namespace NumLinAlg.Benchmarks;

/// <summary>What checking, scaling and scheduling add to a call of OpenBLAS.</summary>
internal sealed class NativeOverhead : ITopic
{
    public IEnumerable<Comparison> Comparisons() =>
        from operation in new (string Name, Func<int, Problem> Pose)[]
        {
            ("LU", Problem.Lu<double>), ("Cholesky", Problem.Cholesky<double>), ("QR", Problem.Qr<double>),
            ("SVD", Problem.Svd),
        }
        from n in new[] { 500, 1000, 2000 }
        select new Comparison("On OpenBLAS", $"{operation.Name}, n = {n}", Target.AtMost(1.10), row =>
        {
            var problem = operation.Pose(n);
            row.Ours(problem.Ours, Backend.OpenBlas);
            row.Bare(BareLapack.OpenBlas, problem.Bare);
        });
}
