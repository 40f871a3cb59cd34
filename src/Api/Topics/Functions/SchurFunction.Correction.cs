namespace NumLinAlg;

// Removes the rounding errors of the Schur form to first order. With Q⁻¹·A·Q = T + Δ, f(T + Δ) ≈ f(T) + L, where L is
// the derivative of f at T in the direction Δ.
internal sealed partial class SchurFunction<T>
{
    /// <summary>
    /// A first-order correction larger than this part of the result means that first order is not enough.
    /// </summary>
    private const double LargestCorrection = 0.01;

    /// <summary>
    /// The step of a numerical derivative, beside the distance over which f changes. It leaves ten digits.
    /// </summary>
    private const double RelativeStep = 1e-5;

    private bool IsWorthCorrecting(double sensitivity)
    {
        // For a diagonal form the correction costs little.
        bool isCheap = IsHermitian || Form.Rows <= Tuning.CheapDoublingOrder;
        double limit = isCheap ? Tuning.CheaplyDoubledSensitivity : Tuning.DoubledSensitivity;
        return !_schur.IsExact && (Form.Rows <= Tuning.DoubledFunctionOrder || !(sensitivity <= limit));
    }

    /// <summary>Δ = Q*·(A·Q − Q·T), with the difference found in doubled precision.</summary>
    private Matrix<T> FormError()
    {
        var balanced = _a.Clone();
        Scaling.Apply<T>(balanced, Scaling.Negated(_schur.RowExponents), _schur.RowExponents, -Exponent);
        var q = new DoubledMatrix<T>(_schur.Q);
        var residual = new DoubledMatrix<T>(balanced) * q - q * new DoubledMatrix<T>(Form);
        return _schur.Q.Multiply(residual.High, Transposition.ConjugateTranspose);
    }

    /// <summary>f(T) and L, which are the upper blocks of f([T Δ; 0 T]) (Mathias 1996).</summary>
    private (Matrix<T> Value, Matrix<T> Correction) WithCorrection(Func<Matrix<T>, Matrix<T>> ofForm)
    {
        int n = Form.Rows;
        var values = ofForm(Matrix.FromBlocks<T>([Form, FormError()], [Matrix.Zeros<T>(n, n), Form]));
        return (values[..n, ..n], values[..n, n..]);
    }

    /// <summary>
    /// L for a real diagonal form: each entry of Δ times the divided difference of f at its two eigenvalues (Daleckii
    /// and Krein; Higham 2008, 3.2).
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private Matrix<T> DiagonalCorrection(Func<Complex, Complex> function, Func<double, double> lengthScale)
    {
        double[] points = Array.ConvertAll(Eigenvalues, static z => z.Real);
        Complex[] values = Array.ConvertAll(Eigenvalues, z => function(z)), slopes = Array.ConvertAll(points, Slope);
        var correction = FormError();
        for (int j = 0; j < points.Length; j++)
        {
            var column = correction.AsSpan().Column(j);
            double step = Step(points[j]);
            for (int i = 0; i < points.Length; i++)
            {
                double gap = points[i] - points[j];
                Complex slope = Math.Abs(gap) > step ? (values[i] - values[j]) / gap : (slopes[i] + slopes[j]) / 2;
                column[i] = SchurBlock.Narrow<T>(Scalar.ToComplex(column[i]) * slope);
            }
        }

        return correction;

        double Step(double x) => Math.Max(RelativeStep * lengthScale(x), 2 * Scalar.Eps<double>() * Math.Abs(x));

        Complex Slope(double x)
        {
            double below = x - Step(x), above = x + Step(x);
            return (function(above) - function(below)) / (above - below);
        }
    }

    /// <summary>f(A) from f(T) and L, or from f(T) alone if L is too large to trust.</summary>
    private Matrix<T> FromCorrectedForm(Matrix<T> value, Matrix<T> correction)
    {
        if (!(Norms.MaxPart<T>(correction) <= LargestCorrection * Norms.MaxPart<T>(value))) return FromForm(value);
        if (Form.Rows > Tuning.CheapDoublingOrder) return FromForm(value + correction);

        // Q is unitary only to rounding, and one Newton step turns Q* into its inverse.
        DoubledMatrix<T> q = new(_schur.Q), adjoint = q.Adjoint();
        var inverse = DoubledMatrix<T>.Combine(2, [-1], adjoint * q) * adjoint;
        return Unbalance((q * (new DoubledMatrix<T>(value) + new DoubledMatrix<T>(correction)) * inverse).High);
    }

    /// <summary>
    /// f(T + Δ) for a Hermitian matrix that is positive definite although its least eigenvalues are lost in rounding,
    /// as a Hilbert matrix is; else null. Those below √eps·‖A‖ are found again from their own block of T + Δ.
    /// </summary>
    public Matrix<T>? TryAsDefinite(Func<Complex, Complex> function)
    {
        double[] values = Array.ConvertAll(Eigenvalues, static z => z.Real);
        double rootEps = Math.Sqrt(Scalar.Eps<T>());
        int[] small = [.. Enumerable.Range(0, values.Length).Where(k => values[k] <= rootEps * Norm)];

        // A gap above the lost eigenvalues is the mark of a singular matrix whose entries were rounded.
        if (!small.Any(k => values[k] > 4 * Uncertainty)) return null;
        var block = (Form + FormError()).Submatrix(small, small);
        block = PlainMatrix<T>.Combine(0, [0.5, 0.5], new(block), new(block.ConjugateTranspose())).Value;
        Blocks.MakeHermitian<T>(block, Triangle.Lower);
        double[] refined = HermitianSpectrum.Of<T>(block, wantVectors: true);
        if (refined[0] <= rootEps * Uncertainty) return null;

        var valueOfBlock = Shape<T>.Synthesize(block, Array.ConvertAll(refined, x => function(x).Real));
        var value = Shape<T>.MapDiagonal(Form, z => z.Real > rootEps * Norm ? function(z) : 0);
        for (int j = 0; j < small.Length; j++)
        {
            for (int i = 0; i < small.Length; i++) value[small[i], small[j]] = valueOfBlock[i, j];
        }

        return value;
    }
}
