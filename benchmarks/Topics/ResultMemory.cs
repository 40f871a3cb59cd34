namespace NumLinAlg.Benchmarks;

/// <summary>What each measure of <see cref="ResultArrays"/> gains, against the same work with its switch off.</summary>
internal sealed class ResultMemory : ITopic
{
    public IEnumerable<Comparison> Comparisons() =>
    [
        Row("Heap retention, LU, n = 256", 256, a => a.Lu(), RetainHeap),
        Row("Heap retention, LU, n = 256, 16 callers", 256, a => Concurrency.Share(1000, 16, () => a.Lu()), RetainHeap),
        Row("Page advice, copy, n = 3000", 3000, a => a.Clone(), on => Switches.AdvisePages = on),
    ];

    private static void RetainHeap(bool on)
    {
        Switches.RetainHeap = on;
        if (!on) ResultArrays.Release();
    }

    private static Comparison Row(string name, int order, Action<Matrix<double>> work, Action<bool> turn) =>
        new("Result memory", name, Target.TimesFaster(1.05), row =>
        {
            var a = Inputs.General<double>(order, order);
            row.Ours(() => work(a), Backend.Managed);
            row.Baseline("switched off", () =>
            {
                turn(false);
                work(a);
                turn(true);
            }, Backend.Managed);
        });
}
