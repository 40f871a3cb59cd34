namespace NumLinAlg.Benchmarks;

/// <summary>A standard operation on one input: our call, and the bare LAPACK call that does the same work.</summary>
internal sealed record Problem(Action Ours, Func<BareLapack, Action> Bare)
{
    /// <summary>Its floating-point operations in double precision, where they bound the time.</summary>
    public double? Operations { get; init; }

    public static Problem Product<T>(int n)
        where T : INumberBase<T>
    {
        Matrix<T> a = Inputs.General<T>(n, n), b = Inputs.General<T>(n, n, seed: 2);
        return new Problem(() => _ = a * b, lapack => lapack.Bind(
            BareLapack.For<T>("gemm"), 'N', 'N', n, n, n, Number(T.One), Inputs.Entries(a), n, Inputs.Entries(b), n,
            Number(T.Zero), Result<T>(n * n), n)).Costing<T>(2.0 * n * n * n);
    }

    public static Problem VectorProduct(int n)
    {
        var (a, x) = (Inputs.General<double>(n, n), Inputs.Vector<double>(n));
        return new(() => a.Multiply<double>(x), lapack => lapack.Bind(
            "dgemv", 'N', n, n, 1.0, Inputs.Entries(a), n, x, 1, 0.0, new double[n], 1));
    }

    public static Problem Gram(int m, int n)
    {
        var a = Inputs.General<double>(m, n);
        return new Problem(() => a.Multiply(a, Transposition.Transpose), lapack => lapack.Bind(
            "dsyrk", 'L', 'T', n, m, Number(1.0), Inputs.Entries(a), m, Number(0.0), Result<double>(n * n), n))
            .Costing<double>((double)m * n * n);
    }

    public static Problem Lu<T>(int n)
        where T : INumberBase<T>
    {
        var a = Inputs.General<T>(n, n);
        return new Problem(() => a.Lu(), lapack => lapack.Bind(
            BareLapack.For<T>("getrf"), n, n, Fresh(a), n, new int[n], Info)).Costing<T>(2.0 * n * n * n / 3);
    }

    public static Problem Inverse(int n)
    {
        var a = Inputs.General<double>(n, n);
        double[] entries = Inputs.Entries(a), lu = new double[n * n];
        int[] pivots = new int[n];
        Action copy = () => entries.CopyTo(lu, 0);
        return new Problem(() => a.Inverse(), lapack => copy
            + lapack.Bind("dgetrf", n, n, lu, n, pivots, Info)
            + lapack.Bind("dgetri", n, lu, n, pivots, Work<double>(), Info)).Costing<double>(2.0 * n * n * n);
    }

    public static Problem CompleteLu(int n)
    {
        var a = Inputs.General<double>(n, n);
        return new(() => a.Lu(Pivoting.Complete), lapack => lapack.Bind(
            "dgetc2", n, Fresh(a), n, new int[n], new int[n], Info));
    }

    public static Problem Ldl(int n)
    {
        var a = Inputs.Hermitian<double>(n);
        return new Problem(() => a.Ldl(), lapack => lapack.Bind(
            "dsytrf", 'L', n, Fresh(a), n, new int[n], Work<double>(), Info)).Costing<double>(1.0 * n * n * n / 3);
    }

    public static Problem Cholesky<T>(int n)
        where T : INumberBase<T>
    {
        var a = Inputs.PositiveDefinite<T>(n);
        return new Problem(() => a.Cholesky(), lapack => lapack.Bind(
            BareLapack.For<T>("potrf"), 'L', n, Fresh(a), n, Info)).Costing<T>(1.0 * n * n * n / 3);
    }

    public static Problem Qr<T>(int n)
        where T : INumberBase<T> => Qr<T>(n, n);

    public static Problem Qr<T>(int m, int n)
        where T : INumberBase<T>
    {
        var a = Inputs.General<T>(m, n);
        return new Problem(() => a.Qr(), lapack => lapack.Bind(
            BareLapack.For<T>("geqrf"), m, n, Fresh(a), m, new T[n], Work<T>(), Info))
            .Costing<T>(2.0 * n * n * (m - n / 3.0));
    }

    public static Problem PivotedQr(int n) => PivotedQr(Inputs.General<double>(n, n));

    public static Problem RandomizedQr(int n)
    {
        var a = Inputs.General<double>(n, n);
        return PivotedQr(a) with { Ours = () => a.RandomizedQr() };
    }

    public static Problem PivotedQr(Matrix<double> a)
    {
        int n = a.Rows;
        return new(() => a.PivotedQr(), lapack => lapack.Bind(
            "dgeqp3", n, n, Fresh(a), n, Fresh(new int[n]), new double[n], Work<double>(), Info));
    }

    public static Problem SingularValues(int n)
    {
        var a = Inputs.General<double>(n, n);
        return new(() => a.SingularValues(), lapack => lapack.Bind(
            "dgesdd", 'N', n, n, Fresh(a), n, new double[n], new double[1], 1, new double[1], 1, Work<double>(),
            new int[8 * n], Info));
    }

    public static Problem Svd(int n) => Svd(n, n);

    /// <summary>The thin decomposition, for m ≥ n.</summary>
    public static Problem Svd(int m, int n)
    {
        var a = Inputs.General<double>(m, n);
        return new(() => a.Svd(), lapack => lapack.Bind(
            "dgesdd", 'S', m, n, Fresh(a), m, new double[n], Result<double>(m * n), m, Result<double>(n * n), n,
            Work<double>(), new int[8 * n], Info));
    }

    public static Problem HermitianEigen(int n)
    {
        var a = Inputs.Hermitian<double>(n);
        int work = 1 + (6 * n) + (2 * n * n), integers = 3 + (5 * n);
        return new(() => a.HermitianEigen(), lapack => lapack.Bind(
            "dsyevd", 'V', 'L', n, Fresh(a), n, new double[n], GC.AllocateUninitializedArray<double>(work), work,
            new int[integers], integers, Info));
    }

    // A complex operation is four real ones, and a register holds twice as many floats as doubles.
    private Problem Costing<T>(double operations) => this with
    {
        Operations = operations * (typeof(T) == typeof(Complex) ? 4 : typeof(T) == typeof(float) ? 0.5 : 1),
    };
}
