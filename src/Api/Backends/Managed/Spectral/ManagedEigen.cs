namespace NumLinAlg;

/// <summary>
/// The managed route of <see cref="Kernels.Eigen"/>: Hessenberg form, Schur form, then back substitution.
/// </summary>
internal static class ManagedEigen
{
    public static bool Solve<T>(MatrixSpan<T> a, Span<Complex> values, MatrixSpan<T> vectors) where T : INumberBase<T>
    {
        if (a.IsEmpty) return true;
        using var caller = Team.CountCaller();
        HessenbergReduction.Reduce(a, vectors);
        if (!MultishiftQr.Triangularize(a, vectors)) return false;
        SchurBlock.ReadEigenvalues<T>(a, values);
        if (!vectors.IsEmpty) SchurVectors.TransformToEigenvectors<T>(a, values, vectors);
        return true;
    }
}
