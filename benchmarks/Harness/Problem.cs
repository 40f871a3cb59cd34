namespace NumLinAlg.Benchmarks;

/// <summary>A standard operation on one input: our call, and the bare LAPACK call that does the same work.</summary>
internal sealed record Problem(Action Ours, Func<BareLapack, Action> Bare)
{
    public static Problem Product<T>(int n)
        where T : INumberBase<T>
    {
        Matrix<T> a = Inputs.General<T>(n, n), b = Inputs.General<T>(n, n, seed: 2);
        return new(() => _ = a * b, lapack => lapack.Bind(
            BareLapack.For<T>("gemm"), 'N', 'N', n, n, n, Number(T.One), Inputs.Entries(a), n, Inputs.Entries(b), n,
            Number(T.Zero), Result<T>(n * n), n));
    }

    public static Problem Gram(int m, int n)
    {
        var a = Inputs.General<double>(m, n);
        return new(() => a.Multiply(a, Transposition.Transpose), lapack => lapack.Bind(
            "dsyrk", 'L', 'T', n, m, Number(1.0), Inputs.Entries(a), m, Number(0.0), Result<double>(n * n), n));
    }

    public static Problem Lu<T>(int n)
        where T : INumberBase<T>
    {
        var a = Inputs.General<T>(n, n);
        return new(() => a.Lu(), lapack => lapack.Bind(
            BareLapack.For<T>("getrf"), n, n, Fresh(a), n, new int[n], Info));
    }

    public static Problem Cholesky<T>(int n)
        where T : INumberBase<T>
    {
        var a = Inputs.PositiveDefinite<T>(n);
        return new(() => a.Cholesky(), lapack => lapack.Bind(BareLapack.For<T>("potrf"), 'L', n, Fresh(a), n, Info));
    }

    public static Problem Qr<T>(int n)
        where T : INumberBase<T> => Qr<T>(n, n);

    public static Problem Qr<T>(int m, int n)
        where T : INumberBase<T>
    {
        var a = Inputs.General<T>(m, n);
        return new(() => a.Qr(), lapack => lapack.Bind(
            BareLapack.For<T>("geqrf"), m, n, Fresh(a), m, new T[n], Work<T>(), Info));
    }

    public static Problem PivotedQr(int n) => PivotedQr(Inputs.General<double>(n, n));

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
}
