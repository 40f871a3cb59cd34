namespace NumLinAlg.Benchmarks;

/// <summary>The managed eigensolver for general matrices against geev.</summary>
internal sealed class Eigenvalues : ITopic
{
    public IEnumerable<Comparison> Comparisons() =>
    [
        General("Managed Eigenvalues", 500, Target.AtMost(2), vectors: false),
        General("Managed Eigenvalues", 1500, Target.None, vectors: false),
        General("Managed Eigen, with vectors", 500, Target.None, vectors: true),
    ];

    private static Comparison General(string name, int n, Target target, bool vectors) =>
        new("Eigenvalues", $"{name}, n = {n}", target, row =>
        {
            var a = Inputs.General<double>(n, n);
            row.Ours(vectors ? () => a.Eigen() : () => a.Eigenvalues(), Backend.Managed);
            row.Bare(lapack => lapack.Bind(
                "dgeev", 'N', vectors ? 'V' : 'N', n, Fresh(a), n, new double[n], new double[n], new double[1], 1,
                Result<double>(vectors ? n * n : 1), n, Work<double>(), Info));
        });
}
