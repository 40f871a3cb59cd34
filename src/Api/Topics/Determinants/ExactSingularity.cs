namespace NumLinAlg;

/// <summary>Tells a singular matrix from an ill-conditioned one.</summary>
internal static class ExactSingularity
{
    /// <summary>Whether an equilibrated square matrix is singular; past order 512, whether a pivot is zero.</summary>
    public static bool IsSingular<T>(SquareSystem<T> system) where T : INumberBase<T>
    {
        if (system.Factors.IsSingular) return true;
        double suspect = Math.Sqrt(Scalar.Eps<T>()) * system.Scale.Largest;
        return system.Factors.Packed.Diagonal().Any(pivot => Scalar.Abs1(pivot) < suspect)
            && system.ReciprocalCondition < system.Order * Scalar.Eps<T>()
            && ExactDependence.HasDependentColumns(system.Scale.Scaled);
    }
}
