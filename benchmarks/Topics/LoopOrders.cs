namespace NumLinAlg.Benchmarks;

/// <summary>
/// What the arrangement of Gaussian elimination is worth: each textbook form against the library's own.
/// </summary>
internal sealed class LoopOrders : ITopic
{
    private const int Order = 500, BlockSize = 64;

    public IEnumerable<Comparison> Comparisons() =>
    [
        .. EliminationOrders.Loops.Select(form => Against(form.Name, form.Factor)),
        .. EliminationOrders.Blocked(BlockSize, plain: true).Select(
            form => Against($"{form.Name}, plain loops", form.Factor)),
        .. EliminationOrders.Blocked(BlockSize, plain: false).Select(
            form => Against($"{form.Name}, products", form.Factor)),
    ];

    private static Comparison Against(string name, EliminationOrders.Form factor) =>
        new("Loop orders", $"{name}, n = {Order}", Target.None, row =>
        {
            var a = Inputs.PositiveDefinite<double>(Order);
            row.Ours(() => factor(a.Clone()));
            row.Baseline("Lu(Pivoting.None)", () => a.Lu(Pivoting.None));
        })
        { Threads = 1 };
}
