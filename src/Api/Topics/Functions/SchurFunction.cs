namespace NumLinAlg;

/// <summary>
/// Evaluates f(A) = Q·f(T)·Q* on the Schur form of a finite square matrix, and tells where its eigenvalues lie to
/// working precision. Everything here is about the scaled matrix 2^−Exponent·A.
/// </summary>
internal sealed partial class SchurFunction<T> where T : INumberBase<T>
{
    private readonly Matrix<T> _a, _inexact;
    private readonly SchurForm<T> _schur;

    public SchurFunction(Matrix<T> a)
    {
        (_a, _schur) = (a, new(a, balance: true));
        _inexact = Form[_schur.Inexact, _schur.Inexact];
        Uncertainty = _schur.Uncertainty();
        Norm = Separation.NormOf<T>(Form);
        Eigenvalues = SchurForm<T>.EigenvaluesOf(Form);
    }

    public Matrix<T> Form => _schur.Form;

    public int Exponent => _schur.Exponent;

    public Complex[] Eigenvalues { get; }

    public bool IsHermitian => _schur.IsHermitian;

    /// <summary>About the 2-norm of the form.</summary>
    public double Norm { get; }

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

    /// <summary>f(A) for an f that is singular at zero.</summary>
    /// <param name="ofForm">f for Schur forms.</param>
    /// <param name="ofNumber">f for numbers.</param>
    /// <param name="clearance">About the least change in A that makes f singular or discontinuous.</param>
    public Matrix<T> Evaluate(Func<Matrix<T>, Matrix<T>> ofForm, Func<Complex, Complex> ofNumber, double clearance)
    {
        if (IsHermitian) return EvaluateHermitian(ofNumber, Math.Abs, Norm / clearance);
        if (!IsWorthCorrecting(Norm / clearance)) return FromForm(ofForm(Form));
        var (value, correction) = WithCorrection(ofForm);
        return FromCorrectedForm(value, correction);
    }

    /// <summary>f(2^Exponent·A) for a Hermitian matrix and an f like exp, which changes over a distance of 1.</summary>
    public Matrix<T> EvaluateEntire(Func<Complex, Complex> function)
    {
        // An eigenvalue beyond the range is uncertain by so much that the end of the range serves as well.
        double Unscaled(double x) => Math.Clamp(Math.ScaleB(x, Exponent), double.MinValue, double.MaxValue);
        bool isCorrectable = Unscaled(Norm) * Scalar.Eps<T>() <= LargestCorrection;
        return isCorrectable
            ? EvaluateHermitian(z => function(Unscaled(z.Real)), _ => Math.ScaleB(1, -Exponent), Unscaled(Norm))
            : FromForm(Shape<T>.MapDiagonal(Form, z => function(Unscaled(z.Real))));
    }

    /// <summary>f(A) from f(T).</summary>
    public Matrix<T> FromForm(Matrix<T> valueOfForm) =>
        Unbalance((_schur.Q * valueOfForm).Multiply(_schur.Q, rightForm: Transposition.ConjugateTranspose));

    private Matrix<T> EvaluateHermitian(
        Func<Complex, Complex> function, Func<double, double> lengthScale, double sensitivity)
    {
        var value = Shape<T>.MapDiagonal(Form, function);
        return IsWorthCorrecting(sensitivity)
            ? FromCorrectedForm(value, DiagonalCorrection(function, lengthScale))
            : FromForm(value);
    }

    private Matrix<T> Unbalance(Matrix<T> value)
    {
        Scaling.Apply<T>(value, _schur.RowExponents, Scaling.Negated(_schur.RowExponents));
        return value;
    }
}
