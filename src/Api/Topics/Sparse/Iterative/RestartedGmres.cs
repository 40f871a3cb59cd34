namespace NumLinAlg;

/// <summary>
/// The generalized minimal residual method (Saad and Schultz 1986). It is preconditioned on the right, so the residual
/// that it minimizes is the true one, and orthogonalizes by modified Gram–Schmidt, which is backward stable here.
/// </summary>
internal sealed class RestartedGmres<T> : RestartedIteration<T> where T : INumberBase<T>
{
    public const int DefaultRestart = 50;

    private readonly int _restart;

    // The orthonormal basis, and the columns of the projected matrix once rotations have made it upper triangular.
    private readonly List<T[]> _basis = [], _triangle = [];
    private readonly T[] _work;

    public RestartedGmres(VectorFunction<T> multiply, int order, Preconditioner<T> preconditioner, int restart)
        : base(multiply, order, preconditioner)
    {
        Require.InRange(restart, 1, int.MaxValue);
        (_restart, _work) = (Math.Min(restart, order), new T[order]);
    }

    protected override string Name => "GMRES";

    protected override int Cycle(T[] residual, T[] correction, double goal, int limit)
    {
        limit = Math.Min(limit, _restart);
        var rotations = new Givens<T>[limit];
        var rotated = new T[limit + 1];
        rotated[0] = T.One;
        residual.CopyTo(BasisVector(0));
        _triangle.Clear();
        int steps = 0;
        while (steps < limit && Scalar.Abs(rotated[steps]) > goal)
        {
            Cancellation.ThrowIfRequested();
            int k = steps++;
            T[] column = ExtendBasis(k);
            double size = Vectors.Norm2<T>(column);
            for (int i = 0; i < k; i++) rotations[i].Apply(ref column[i], ref column[i + 1]);
            rotations[k] = Givens<T>.Zeroing(column[k], column[k + 1], out column[k]);

            // A column that depends on the earlier ones adds nothing: the matrix is singular on this space.
            if (!(Scalar.Abs(column[k]) > Scalar.Eps<T>() * size)) break;
            rotations[k].Apply(ref rotated[k], ref rotated[k + 1]);
            _triangle.Add(column);
        }

        Combine(rotated);
        Precondition(_work, correction);
        return steps;
    }

    /// <summary>
    /// Makes basis vector k + 1 from the image of vector k, and returns the coefficients of that image.
    /// </summary>
    private T[] ExtendBasis(int k)
    {
        T[] next = BasisVector(k + 1), column = new T[k + 2];
        Precondition(_basis[k], _work);
        Multiply(_work, next);
        for (int i = 0; i <= k; i++)
        {
            column[i] = Vectors.Dot<T>(_basis[i], next);
            Vectors.AddScaled<T>(-column[i], _basis[i], next);
        }

        column[k + 1] = Scalar.FromReal<T>(Vectors.Norm2<T>(next));
        if (!T.IsZero(column[k + 1])) Vectors.Divide(next, column[k + 1]);
        return column;
    }

    /// <summary>
    /// Solves the triangular system in place, and leaves that combination of the basis in the work vector.
    /// </summary>
    private void Combine(T[] weights)
    {
        Array.Clear(_work);
        for (int k = _triangle.Count - 1; k >= 0; k--)
        {
            weights[k] = Scalar.Quotient(weights[k], _triangle[k][k]);
            Vectors.AddScaled<T>(-weights[k], _triangle[k].AsSpan(0, k), weights);
            Vectors.AddScaled<T>(weights[k], _basis[k], _work);
        }
    }

    private T[] BasisVector(int k)
    {
        if (k == _basis.Count) _basis.Add(new T[Order]);
        return _basis[k];
    }
}
