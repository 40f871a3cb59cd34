namespace NumLinAlg.Benchmarks;

/// <summary>
/// <see cref="InPlace"/> against bare calls. Each side copies its input into memory that it already has.
/// </summary>
internal sealed class SmallOrders : ITopic
{
    private static readonly int[] Orders = [2, 3, 4, 6, 8, 12, 16, 24, 32];

    public IEnumerable<Comparison> Comparisons() =>
        from operation in new (string Name, Func<int, Problem> Pose)[]
        {
            ("Product", Product), ("LU and solve", Lu), ("Cholesky and solve", Cholesky),
        }
        from n in Orders
        select new Comparison("InPlace", $"{operation.Name}, n = {n}", Target.AtMost(1.00).WithoutAllocation(), row =>
        {
            var problem = operation.Pose(n);
            row.Ours(problem.Ours);
            row.Bare(problem.Bare);
        });

    private static Problem Product(int n)
    {
        double[] a = Inputs.Vector<double>(n * n), b = Inputs.Vector<double>(n * n, seed: 2), c = new double[n * n];
        return new(
            () => InPlace.Multiply<double>(Square(a, n), Square(b, n), Square(c, n)),
            lapack => lapack.Bind("dgemm", 'N', 'N', n, n, n, 1.0, a, n, b, n, 0.0, c, n));
    }

    private static Problem Lu(int n)
    {
        var system = new LinearSystem(Inputs.General<double>(n, n));
        var pivots = new int[n];
        return new(
            () =>
            {
                system.Reset();
                InPlace.Lu(Square(system.A, n), pivots);
                InPlace.LuSolve<double>(Square(system.A, n), pivots, system.B);
            },
            lapack => system.Afresh(
                lapack.Bind("dgetrf", n, n, system.A, n, pivots, Info),
                lapack.Bind("dgetrs", 'N', n, 1, system.A, n, pivots, system.B, n, Info)));
    }

    private static Problem Cholesky(int n)
    {
        var system = new LinearSystem(Inputs.PositiveDefinite<double>(n));
        return new(
            () =>
            {
                system.Reset();
                InPlace.Cholesky(Square(system.A, n));
                InPlace.CholeskySolve<double>(Square(system.A, n), system.B);
            },
            lapack => system.Afresh(
                lapack.Bind("dpotrf", 'L', n, system.A, n, Info),
                lapack.Bind("dpotrs", 'L', n, 1, system.A, n, system.B, n, Info)));
    }

    private static MatrixSpan<double> Square(double[] entries, int n) => new(entries, n, n);

    private sealed class LinearSystem(Matrix<double> a)
    {
        private readonly double[] matrix = Inputs.Entries(a), rightHandSide = Inputs.Vector<double>(a.Rows, seed: 2);

        public double[] A { get; } = new double[a.Rows * a.Rows];

        public double[] B { get; } = new double[a.Rows];

        public void Reset()
        {
            matrix.AsSpan().CopyTo(A);
            rightHandSide.AsSpan().CopyTo(B);
        }

        public Action Afresh(Action factor, Action solve) => () =>
        {
            Reset();
            factor();
            solve();
        };
    }
}
