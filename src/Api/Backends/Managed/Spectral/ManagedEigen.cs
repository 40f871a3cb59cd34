using System.Diagnostics;

namespace NumLinAlg;

/// <summary>The managed route for any square matrix: Hessenberg form, Schur form, then back substitution.</summary>
internal static class ManagedEigen
{
    /// <summary>As <see cref="Kernels.Eigen"/>. The n×n matrix A is destroyed; the vectors are n×n or empty.</summary>
    public static bool Solve<T>(MatrixSpan<T> a, Span<Complex> values, MatrixSpan<T> vectors) where T : INumberBase<T>
    {
        if (a.IsEmpty) return true;
        using var caller = Team.CountCaller();
        if (!Schur(a, vectors)) return false;
        SchurBlock.ReadEigenvalues<T>(a, values);
        if (!vectors.IsEmpty) SchurVectors.TransformToEigenvectors<T>(a, values, vectors);
        return true;
    }

    /// <summary>
    /// Overwrites A by a Schur form T and writes Z, with A = Z·T·Z*. If <paramref name="z"/> is empty, only the
    /// diagonal blocks of T are right. Returns false if the iteration did not converge.
    /// </summary>
    public static bool Schur<T>(MatrixSpan<T> a, MatrixSpan<T> z) where T : INumberBase<T>
    {
        Debug.Assert(a.Rows == a.Columns);
        using var caller = Team.CountCaller();
        HessenbergReduction.Reduce(a, z);
        return MultishiftQr.Triangularize(a, z);
    }
}
