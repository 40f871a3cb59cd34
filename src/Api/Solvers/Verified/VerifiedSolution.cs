namespace NumLinAlg;

/// <summary>A solution of A·x = b with a proved bound on the error of each entry.</summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class VerifiedSolution<T> where T : INumberBase<T>
{
    private readonly VerifiedMatrixSolution<T> _column;

    internal VerifiedSolution(VerifiedMatrixSolution<T> column) => _column = column;

    /// <summary>
    /// Whether it is proved that A is nonsingular and that the exact solution lies within <see cref="Radius"/> of
    /// <see cref="X"/>. False proves nothing: A may be singular or too ill-conditioned, or the solution out of range.
    /// </summary>
    public bool IsVerified => _column.IsVerified;

    /// <summary>A copy of the solution. Unless it is verified it is only a guess, and NaN if there is none.</summary>
    public T[] X => _column.X.Column(0);

    /// <summary>
    /// Entry i of the exact solution is within Radius[i] of X[i], in modulus. All are +∞ unless it is verified.
    /// </summary>
    public double[] Radius => _column.Radius.Column(0);
}

/// <summary>A solution of A·X = B with a proved bound on the error of each entry.</summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class VerifiedMatrixSolution<T> where T : INumberBase<T>
{
    private readonly Matrix<T> _x;
    private readonly Matrix<double> _radius;

    internal VerifiedMatrixSolution(Matrix<T> x, Matrix<double> radius)
    {
        (_x, _radius, IsVerified) = (x, radius, true);
        for (int j = 0; j < radius.Columns; j++)
        {
            var column = radius.AsSpan().Column(j);
            if (double.IsFinite(Vectors.MaxPart<double>(column))) continue;
            column.Fill(double.PositiveInfinity);
            IsVerified = false;
        }
    }

    /// <summary>
    /// Whether every column is verified, as <see cref="VerifiedSolution{T}.IsVerified"/> says of one.
    /// </summary>
    public bool IsVerified { get; }

    /// <summary>The solution. A column that is not verified is only a guess, and NaN if there is none.</summary>
    public Matrix<T> X => _x.Lend();

    /// <summary>
    /// Each entry of the exact solution is within this of X, in modulus. A column that is not verified is all +∞.
    /// </summary>
    public Matrix<double> Radius => _radius.Lend();
}
