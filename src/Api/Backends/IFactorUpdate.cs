namespace NumLinAlg;

/// <summary>
/// The transformation G with G·[R; B] = [S; 0], for an upper triangular R and an upper trapezoidal B, so that
/// S*·S = R*·R ± B*·B. It is unitary when B is added and hyperbolic when B is removed.
/// </summary>
internal interface IFactorUpdate<T> where T : INumberBase<T>
{
    /// <summary>The product of the cosines of its rotations; for a removal, √(det R*R / det S*S).</summary>
    double CosineProduct { get; }

    /// <summary>
    /// Finds G, given the transposes of R and B so that rows are contiguous. The first becomes Sᵀ and the second is
    /// spoiled. Returns the index of the first pivot of S*·S that is not positive, or −1.
    /// </summary>
    int Eliminate(MatrixSpan<T> lower, MatrixSpan<T> extra);

    /// <summary>[X; Y] ← G·[X; Y], where X has as many rows as R and Y as many as B.</summary>
    void Apply(MatrixSpan<T> top, MatrixSpan<T> bottom);
}
