using System.Runtime.InteropServices;

namespace NumLinAlg.Tests;

/// <summary>A library that fails in ways which real ones do only rarely, or only at sizes too large to test.</summary>
public sealed unsafe class NativeFailureTests
{
    [Fact]
    public void When_gesdd_does_not_converge_gesvd_is_tried()
    {
        using var scope = new Backend(Libraries.Altered(("dgesdd_", Failing(&FailAtFourteenth)))).Use();
        var svd = Sample.Rows<double>([3, 0], [4, 5]).Svd();

        Check.Close([Math.Sqrt(45), Math.Sqrt(5)], svd.Values);
        Check.Orthonormal(svd.U);
    }

    [Fact]
    public void When_an_eigensolver_does_not_converge_managed_code_is_tried()
    {
        using var scope = new Backend(
            Libraries.Altered(("dsyevd_", Failing(&FailAtEleventh)), ("dgeev_", Failing(&FailAtFourteenth)))).Use();

        Check.Close([1.0, 3], Sample.Rows<double>([2, 1], [1, 2]).HermitianEigen().Values);
        Check.Close([-1.0, 5], [.. Sample.Rows<double>([1, 2], [4, 3]).Eigenvalues().Select(z => z.Real).Order()]);
    }

    [Fact]
    public void A_single_precision_workspace_query_is_rounded_up()
    {
        var routine = (nint)(delegate* unmanaged<int*, int*, float*, int*, float*, float*, int*, void>)&AskForMuch;
        using var scope = new Backend(Libraries.Altered(("sgeqrf_", routine))).Use();
        var enough = new float[1];
        Kernels.Qr<float>(Matrix.Identity<float>(1), enough);

        Assert.Equal(1, enough[0]);
    }

    [Fact]
    public void A_workspace_beyond_32_bits_is_declined_before_anything_is_touched()
    {
        var lapack = new Lapack(Libraries.Altered());
        double entry = 0;
        var huge = new MatrixSpan<double>(ref entry, 30_000, 30_000, 30_000);

        Assert.Null(NativeSvd.Factor(new NativeRoutine<double>(lapack, Operation.Svd, 0), huge, [], huge, huge));
        Assert.False(
            NativeEigen.Hermitian(new NativeRoutine<double>(lapack, Operation.HermitianEigen, 0), huge, [], true));
    }

    [Fact]
    public void Every_bound_operation_has_a_routine()
    {
        var lapack = new Lapack(Libraries.Altered());
        Assert.All(
            Enum.GetValues<Operation>().Where(Lapack.Binds),
            operation => Assert.NotEqual(0, lapack.Find<Complex>(operation)));
    }

    private static nint Failing(
        delegate* unmanaged<nint, nint, nint, nint, nint, nint, nint, nint, nint, nint, nint, nint, nint, nint, void>
            routine) =>
        (nint)routine;

    // Both spoil the matrix, their fourth argument, and report failure in INFO.
    [UnmanagedCallersOnly]
    private static void FailAtFourteenth(
        nint a1, nint a2, nint a3, nint matrix, nint a5, nint a6, nint a7, nint a8, nint a9, nint a10, nint a11,
        nint a12, nint a13, nint status) =>
        Fail(matrix, status);

    [UnmanagedCallersOnly]
    private static void FailAtEleventh(
        nint a1, nint a2, nint a3, nint matrix, nint a5, nint a6, nint a7, nint a8, nint a9, nint a10, nint status,
        nint a12, nint a13, nint a14) =>
        Fail(matrix, status);

    private static void Fail(nint matrix, nint status)
    {
        *(double*)matrix = 1e9;
        *(int*)status = 1;
    }

    [UnmanagedCallersOnly]
    private static void AskForMuch(int* m, int* n, float* a, int* stride, float* tau, float* work, int* length)
    {
        const int Needed = (1 << 24) + 1;
        if (*length == -1) *work = Needed;
        else *tau = *length >= Needed ? 1 : 0;
    }
}
