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

    public static Problem PivotedQr(int n)
    {
        var a = Inputs.General<double>(n, n);
        return new(() => a.PivotedQr(), lapack => lapack.Bind(
            "dgeqp3", n, n, Fresh(a), n, Fresh(new int[n]), new double[n], Work<double>(), Info));
    }
}
