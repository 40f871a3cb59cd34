namespace NumLinAlg;

/// <summary>A smallest change that makes a matrix singular.</summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class SingularPerturbation<T> where T : INumberBase<T>
{
    private readonly Matrix<T> _perturbation;

    internal SingularPerturbation(Matrix<T> perturbation, double relativeDistance) =>
        (_perturbation, RelativeDistance) = (perturbation, relativeDistance);

    /// <summary>ΔA, of rank at most 1, for which A + ΔA is singular.</summary>
    public Matrix<T> Perturbation => _perturbation.Lend();

    /// <summary>‖ΔA‖/‖A‖, which in the 1-, 2- and ∞-norms is 1/κ(A); 0 if A is singular already.</summary>
    public double RelativeDistance { get; }
}
