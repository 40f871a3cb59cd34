namespace NumLinAlg;

/// <summary>
/// A matrix P near A⁻¹, with proved bounds on I − P·A and on products with P. Any P makes a valid proof, so it may come
/// from any backend; a poor one only makes the proof fail. P is an approximate inverse R or, for a matrix too
/// ill-conditioned for that, the unevaluated product S·R, where S inverts R·A (Rump 2009).
/// </summary>
internal sealed class ApproximateInverse<T> where T : INumberBase<T>
{
    private readonly RoundingBounds _bounds;

    // With P₀ the inner approximate inverse, or I if there is none: P = _inverse·P₀, and _operand is the computed P₀·A.
    private readonly ApproximateInverse<T>? _inner;
    private readonly Matrix<T> _inverse;
    private readonly Matrix<double> _absInverse, _absOperand, _absDefect;

    private ApproximateInverse(
        Matrix<T> inverse, Matrix<T> operand, ApproximateInverse<T>? inner, RoundingBounds bounds)
    {
        (_bounds, _inner, _inverse) = (bounds, inner, inverse);
        (_absInverse, _absOperand) = (RoundingBounds.Abs<T>(inverse), RoundingBounds.Abs<T>(operand));

        // The bounds hold for the classical product. A native library might use another, so the proof does not.
        using var classical = Backend.Managed.Use();
        var defect = inverse * operand;
        for (int k = 0; k < defect.Rows; k++) defect[k, k] -= T.One;
        _absDefect = RoundingBounds.Abs<T>(defect);
    }

    /// <summary>|A|, for the stored A.</summary>
    public Matrix<double> AbsMatrix => _inner?._absOperand ?? _absOperand;

    /// <summary>P = R, in 4n³ operations; null if the factors of A give no finite inverse.</summary>
    public static ApproximateInverse<T>? Of(Matrix<T> a, Factorization<T> factors, RoundingBounds bounds) =>
        LeftInverse(factors) is { } inverse ? new(inverse, a, null, bounds) : null;

    /// <summary>P = S·R, for the cost of a product in doubled precision; null if R·A has no finite inverse.</summary>
    public ApproximateInverse<T>? Strengthened(Matrix<T> a)
    {
        var product = -Residuals.Doubled(_inverse, a, Matrix.Zeros<T>(a.Rows, a.Rows));
        if (!double.IsFinite(Norms.MaxPart<T>(product))) return null;
        return LuDriver.Factor(product, Pivoting.Partial) is { } factors && LeftInverse(factors) is { } inverse
            ? new(inverse, product, this, _bounds)
            : null;
    }

    /// <summary>P·x, rounded.</summary>
    public T[] Apply(T[] x) => _inverse * (_inner?.Apply(x) ?? x);

    /// <summary>An interval that holds P·x for every x within the radius of the middle.</summary>
    public (T[] Middle, double[] Radius) Enclose(T[] middle, double[] radius)
    {
        if (_inner is not null) (middle, radius) = _inner.Enclose(middle, radius);

        // For M = _inverse: |M·x − fl(M·middle)| ≤ |M|·(γ·|middle| + radius) + τ, and every bound includes a τ.
        double[] spread = _bounds.Sum(_bounds.Relative, RoundingBounds.Abs(middle), radius);
        return (_inverse * middle, _bounds.Product(_absInverse, spread));
    }

    /// <summary>A bound on |I − P·A|·v for v ≥ 0, and for every A within τ of the stored one.</summary>
    public double[] DefectTimes(double[] v)
    {
        // For M = _inverse and C = _operand: |I − P·A| ≤ |I − fl(M·C)| + τ + |M|·(γ·|C| + |P₀·A − C|).
        double[] operand = _bounds.Product(_absOperand, v);
        double[] spread = _bounds.Sum(_bounds.Relative, operand, OperandErrorTimes(v, operand));
        return _bounds.Sum(
            1, _bounds.Product(_absDefect, v), _bounds.Product(_absInverse, spread), _bounds.UnderflowTimes(v));
    }

    /// <summary>Solving with the adjoint makes I − R·A small, rather than I − A·R.</summary>
    private static Matrix<T>? LeftInverse(Factorization<T> factors)
    {
        if (factors.ZeroPivot >= 0) return null;
        var adjoint = factors.SolveConjugateTransposed(Matrix.Identity<T>(factors.Rows));
        return double.IsFinite(Norms.MaxPart<T>(adjoint)) ? adjoint.ConjugateTranspose() : null;
    }

    /// <summary>A bound on |P₀·A − C|·v, given one on |C|·v.</summary>
    private double[] OperandErrorTimes(double[] v, double[] operand)
    {
        double underflow = _bounds.UnderflowTimes(v);
        double[] stored = [.. Enumerable.Repeat(underflow, v.Length)];
        if (_inner is null) return stored;

        // C came from a product in doubled precision: |R·A − C| ≤ eps·|C| + |R|·(δ·|A| + τ) + τ.
        double[] spread = _bounds.Sum(_bounds.Doubled, _bounds.Product(AbsMatrix, v), stored);
        return _bounds.Sum(Scalar.Eps<double>(), operand, _bounds.Product(_inner._absInverse, spread), underflow);
    }
}
