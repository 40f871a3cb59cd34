namespace NumLinAlg;

/// <summary>
/// The size of ΔA in L·U = P·A·Q + ΔA, beside the a priori bound |ΔA| ≤ γ·|L|·|U| (Higham 2002, Theorem 9.3), which
/// holds for every pivoting unless entries underflow.
/// </summary>
public sealed class LuBackwardError
{
    internal LuBackwardError(double normwise, double normwiseBound, double componentwise, double componentwiseBound) =>
        (Normwise, NormwiseBound, Componentwise, ComponentwiseBound) =
        (normwise, normwiseBound, componentwise, componentwiseBound);

    /// <summary>‖ΔA‖₁ / ‖A‖₁: a small multiple of eps when the elimination was stable.</summary>
    public double Normwise { get; }

    /// <summary>γ·‖|L|·|U|‖₁ / ‖A‖₁, which is large when the entries have grown.</summary>
    public double NormwiseBound { get; }

    /// <summary>The largest ratio of an entry of |ΔA| to that of |L|·|U|.</summary>
    public double Componentwise { get; }

    /// <summary>γ = γₙ = nu/(1 − nu) for a real n×n matrix and u = eps/2; √2·γₙ₊₆ for a complex one.</summary>
    public double ComponentwiseBound { get; }
}
