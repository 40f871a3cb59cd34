namespace NumLinAlg.Benchmarks;

/// <summary>Work entry by entry, and sums along rows and columns, against NumPy on arrays of the same layout.</summary>
internal sealed class Everyday : ITopic
{
    private static readonly (string Name, string NumPy, Func<Matrix<double>, Matrix<double>, double[], object> Ours)[]
        Cases =
        [
            ("A + B", "a + b", (a, b, _) => a + b),
            ("2 A", "2.0 * a", (a, _, _) => 2.0 * a),
            ("PointwiseMultiply", "a * b", (a, b, _) => a.PointwiseMultiply(b)),
            ("PointwiseDivide", "a / b", (a, b, _) => a.PointwiseDivide(b)),
            ("Abs", "np.abs(a)", (a, _, _) => a.Abs()),
            ("AddToEachRow", "a + x", (a, _, x) => a.AddToEachRow(x)),
            ("ScaleRows", "a * x[:, None]", (a, _, x) => a.ScaleRows(x)),
            ("RowSums", "a.sum(axis=1)", (a, _, _) => a.RowSums()),
            ("ColumnSums", "a.sum(axis=0)", (a, _, _) => a.ColumnSums()),
        ];

    private static readonly int[] Orders = [100, 2000];

    public IEnumerable<Comparison> Comparisons() => Orders.SelectMany(n => Allocating(n).Append(IntoOwnMemory(n)));

    private static Comparison IntoOwnMemory(int n) => new("Everyday", $"InPlace.Add, n = {n}", Target.AtMost(1), row =>
    {
        Matrix<double> a = Inputs.General<double>(n, n), b = Inputs.General<double>(n, n, seed: 2), c = a.Clone();
        row.Ours(() => InPlace.Add<double>(a, b, c));
        row.Python("NumPy", "c = a.copy(order='F')", "np.add(a, b, out=c)", ("a", a), ("b", b));
    });

    private static IEnumerable<Comparison> Allocating(int n) =>
        from entry in Cases
        select new Comparison("Everyday", $"{entry.Name}, n = {n}", Target.AtMost(1), row =>
        {
            Matrix<double> a = Inputs.General<double>(n, n), b = Inputs.General<double>(n, n, seed: 2);
            double[] x = Inputs.Vector<double>(n, seed: 3);
            row.Ours(() => entry.Ours(a, b, x));
            row.Python("NumPy", "", entry.NumPy, ("a", a), ("b", b), ("x", x));
        });
}
