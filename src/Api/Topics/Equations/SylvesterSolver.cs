namespace NumLinAlg;

/// <summary>
/// Solves A·X + X·B = C, or the discrete A·X·B − X = C, in the Schur bases of A and B (Bartels and Stewart 1972). The
/// entries of A and B must be of moderate size.
/// </summary>
internal sealed class SylvesterSolver<T> where T : INumberBase<T>
{
    private readonly SchurForm<T> _left, _right;
    private readonly Matrix<T> _a, _b;
    private readonly bool _discrete;

    public SylvesterSolver(SchurForm<T> left, SchurForm<T> right, bool discrete) =>
        (_left, _right, _a, _b, _discrete) = (left, right, Unscaled(left), Unscaled(right), discrete);

    /// <summary>The solution for a finite C. It is huge or not finite if the equation is singular.</summary>
    public Matrix<T> Solve(Matrix<T> c)
    {
        var x = c.Clone();
        Scaling.Apply<T>(x, Scaling.Negated(_left.RowExponents), _right.RowExponents);
        x = _left.Q.Multiply(x, Transposition.ConjugateTranspose) * _right.Q;
        Kernels.SolveSylvester<T>(_a, _b, x, _discrete);
        x = (_left.Q * x).Multiply(_right.Q, rightForm: Transposition.ConjugateTranspose);
        Scaling.Apply<T>(x, _left.RowExponents, Scaling.Negated(_right.RowExponents));
        return x;
    }

    /// <summary>
    /// Null if the equation has a unique solution to working precision, and else an estimate of its reciprocal
    /// condition number.
    /// </summary>
    public double? Singularity()
    {
        double normA = Separation.NormOf<T>(_a), normB = Separation.NormOf<T>(_b);
        double norm = _discrete ? normA * normB + 1 : normA + normB;
        if (EigenvalueClash() is { } gap) return gap == 0 ? 0 : gap / norm;
        if (_left.IsExact && _right.IsExact) return null;
        double errorA = Math.ScaleB(_left.Uncertainty(), _left.Exponent);
        double errorB = Math.ScaleB(_right.Uncertainty(), _right.Exponent);
        double error = _discrete ? errorA * normB + normA * errorB : errorA + errorB;
        double separation = Separation.Estimate<T>(_a, _b, _discrete, error);
        return separation <= error ? separation / norm : null;
    }

    private static Matrix<T> Unscaled(SchurForm<T> schur) =>
        schur.Exponent == 0 ? schur.Form : Representable.Scaled(schur.Form.Clone(), schur.Exponent, "Schur form");

    /// <summary>|λ + μ| or |λ·μ − 1| for two eigenvalues that make it zero to rounding, if there are any.</summary>
    [MethodImpl(Jit.Optimize)]
    private double? EigenvalueClash()
    {
        Complex[] ofB = SchurForm<T>.EigenvaluesOf(_b);
        foreach (Complex lambda in SchurForm<T>.EigenvaluesOf(_a))
        {
            foreach (Complex mu in ofB)
            {
                double gap = Scalar.Abs1(_discrete ? lambda * mu - 1 : lambda + mu);
                if (gap <= 2 * Scalar.Eps<T>() * (_discrete ? 1 : Scalar.Abs1(lambda))) return gap;
            }
        }

        return null;
    }
}
