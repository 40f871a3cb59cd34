namespace NumLinAlg;

/// <summary>
/// The general path of <c>Solve</c> and <c>Inverse</c>, for any square matrix. Each method gives null for one that is
/// refused, and the factored system can then say why.
/// </summary>
internal static class GeneralSolve
{
    /// <summary>A⁻¹·B, for a B that has been checked.</summary>
    public static Matrix<T>? Solve<T>(Matrix<T> a, Matrix<T> b, out SquareSystem<T> system) where T : INumberBase<T>
    {
        system = SquareSystem<T>.Of(a);
        return system.IsSingularToWorkingPrecision() ? Substitute(a, b) : system.Solve(b);
    }

    /// <summary>A⁻¹.</summary>
    public static Matrix<T>? Inverse<T>(Matrix<T> a, out SquareSystem<T> system) where T : INumberBase<T>
    {
        system = SquareSystem<T>.Of(a);
        var inverse = system.IsSingularToWorkingPrecision() ? Substitute(a, null) : system.Inverse();
        if (inverse is not null) InverseSymmetry.Restore<T>(a, inverse);
        return inverse;
    }

    /// <summary>A⁻¹·B, or A⁻¹ for null, if A is triangular and that is accurate despite its condition.</summary>
    private static Matrix<T>? Substitute<T>(Matrix<T> a, Matrix<T>? b) where T : INumberBase<T> =>
        TriangularFactorization<T>.Of(a)?.TrySolveAccurately(b ?? Matrix.Identity<T>(a.Rows));
}
