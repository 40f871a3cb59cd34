namespace NumLinAlg;

/// <summary>
/// Evaluates f(A) = Q·f(T)·Q* on the Schur form of a finite square matrix, and tells where its eigenvalues lie to
/// working precision. Everything here is about the scaled matrix 2^−Exponent·A.
/// </summary>
internal sealed class SchurFunction<T> where T : INumberBase<T>
{
    /// <summary>
    /// A first-order correction larger than this part of the result means that first order is not enough.
    /// </summary>
    private const double LargestCorrection = 0.01;

    private readonly Matrix<T> _a, _inexact;
    private readonly SchurForm<T> _schur;

    public SchurFunction(Matrix<T> a)
    {
        (_a, _schur) = (a, new(a, balance: true));
        _inexact = Form[_schur.Inexact, _schur.Inexact];
        Uncertainty = _schur.Uncertainty();
        Eigenvalues = SchurForm<T>.EigenvaluesOf(Form);
    }

    public Matrix<T> Form => _schur.Form;

    public int Exponent => _schur.Exponent;

    public Complex[] Eigenvalues { get; }

    public bool IsHermitian => _schur.IsHermitian;

    /// <summary>About the change in the matrix that rounding in its Schur form amounts to.</summary>
    public double Uncertainty { get; }

    /// <summary>Whether a point is an eigenvalue, exactly or within the uncertainty of the form.</summary>
    public bool HasEigenvalue(Complex point) =>
        Eigenvalues.Contains(point) || Separation.FromPoint<T>(_inexact, point, Uncertainty) <= Uncertainty;

    /// <summary>
    /// The eigenvalues that lie on a line to working precision, given the map to its nearest point. A defective one is
    /// spread widely by rounding, so all within a few degrees of the line are tested.
    /// </summary>
    public IEnumerable<Complex> EigenvaluesOn(Func<Complex, Complex> nearestPoint)
    {
        var (start, length) = _schur.Inexact.GetOffsetAndLength(Form.Rows);
        for (int k = 0; k < Eigenvalues.Length; k++)
        {
            Complex value = Eigenvalues[k], point = nearestPoint(value);
            double distance = Scalar.Abs(value - point);
            bool isDoubtful = k >= start && k < start + length && distance <= Scalar.Abs(value) / 16;
            if (distance == 0 || (isDoubtful && Separation.FromPoint<T>(_inexact, point, Uncertainty) <= Uncertainty))
                yield return value;
        }
    }

    /// <summary>f(A), given f for Schur forms and for numbers.</summary>
    public Matrix<T> Evaluate(Func<Matrix<T>, Matrix<T>> ofForm, Func<Complex, Complex> ofNumber)
    {
        if (!_schur.IsExact && Form.Rows <= Tuning.DoubledFunctionOrder && TryCorrected(ofForm) is { } corrected)
            return Unbalance(corrected);
        return FromForm(IsHermitian ? Shape<T>.MapDiagonal(Form, ofNumber) : ofForm(Form));
    }

    /// <summary>f(A) from f(T).</summary>
    public Matrix<T> FromForm(Matrix<T> valueOfForm) =>
        Unbalance((_schur.Q * valueOfForm).Multiply(_schur.Q, rightForm: Transposition.ConjugateTranspose));

    /// <summary>
    /// Removes the rounding errors of the Schur form to first order. In doubled precision Q⁻¹·A·Q = T + Δ, and
    /// f(T + Δ) ≈ f(T) + L, where L is the upper right block of f([T Δ; 0 T]) (Mathias 1996).
    /// </summary>
    private Matrix<T>? TryCorrected(Func<Matrix<T>, Matrix<T>> ofForm)
    {
        int n = Form.Rows;
        var balanced = _a.Clone();
        Scaling.Apply<T>(balanced, Scaling.Negated(_schur.RowExponents), _schur.RowExponents, -Exponent);

        // Q is unitary only to rounding, and one Newton step turns Q* into its inverse.
        DoubledMatrix<T> q = new(_schur.Q), adjoint = q.Adjoint();
        var inverse = DoubledMatrix<T>.Combine(2, [-1], adjoint * q) * adjoint;
        var error = inverse * (new DoubledMatrix<T>(balanced) * q) - new DoubledMatrix<T>(Form);
        var blocks = Matrix.Zeros<T>(2 * n, 2 * n);
        Form.AsReadOnlySpan().CopyTo(blocks[..n, ..n]);
        Form.AsReadOnlySpan().CopyTo(blocks[n.., n..]);
        error.High.AsReadOnlySpan().CopyTo(blocks[..n, n..]);

        var values = ofForm(blocks);
        Matrix<T> value = values[..n, ..n], correction = values[..n, n..];
        if (!(Norms.MaxPart<T>(correction) <= LargestCorrection * Norms.MaxPart<T>(value))) return null;
        return (q * (new DoubledMatrix<T>(value) + new DoubledMatrix<T>(correction)) * inverse).High;
    }

    private Matrix<T> Unbalance(Matrix<T> value)
    {
        Scaling.Apply<T>(value, _schur.RowExponents, Scaling.Negated(_schur.RowExponents));
        return value;
    }
}
