namespace NumLinAlg;

/// <summary>A = Q·H·Q* for an n×n matrix.</summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class HessenbergFactorization<T> where T : INumberBase<T>
{
    private readonly Matrix<T> _q, _h;

    internal HessenbergFactorization(Matrix<T> q, Matrix<T> h) => (_q, _h) = (q, h);

    /// <summary>The n×n unitary factor. Its first column is that of the identity.</summary>
    public Matrix<T> Q => _q.Lend();

    /// <summary>
    /// Zero below its first subdiagonal. For a Hermitian A it is exactly Hermitian, and so tridiagonal.
    /// </summary>
    public Matrix<T> H => _h.Lend();
}
