namespace NumLinAlg;

/// <summary>The matrix of some kind that is nearest to a given one.</summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class NearestMatrix<T> where T : INumberBase<T>
{
    private readonly Matrix<T> _x;

    internal NearestMatrix(Matrix<T> x, Matrix<T> given) => (_x, Distance) = (x, Norms.Frobenius<T>(x - given));

    /// <summary>The nearest matrix, which is exactly Hermitian.</summary>
    public Matrix<T> X => _x.Lend();

    /// <summary>The Frobenius norm of its difference from the given matrix.</summary>
    public double Distance { get; }
}
