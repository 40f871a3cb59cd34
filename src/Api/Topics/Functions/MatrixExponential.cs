namespace NumLinAlg;

/// <summary>
/// The exponential, cosine and sine of a finite square matrix, by scaling and squaring. Results may have overflowed;
/// the caller checks.
/// </summary>
internal static class MatrixExponential
{
    /// <summary>Balancing is tried only if the norms of two columns differ by this factor.</summary>
    private const double UnevenColumns = 100;

    public static Matrix<T> Of<T>(Matrix<T> a) where T : INumberBase<T>
    {
        var shape = new Shape<T>(a);
        if (shape.TryByEigenvalues(Complex.Exp) is { } direct) return direct;
        if (shape.IsLower) return Of(a.Transpose()).Transpose();
        if (TryBalanced(a, Of) is { } balanced) return balanced;
        var plan = new SquaringPlan<T>(a);
        if (shape.IsUpper) return OfTriangular(a, plan);
        if (plan.FavoursDoubledPrecision)
            return shape.Impose(FullDegree(new DoubledMatrix<T>(plan.Scaled), plan.Squarings).High);

        // Two matrices take turns, as mapping fresh memory would cost a good part of each product.
        var x = PadeApproximant.ExponentialInPlace<T>(new(plan.Scaled), plan.EvenPowers, plan.Degree).Value;
        var spare = plan.Scaled;
        for (int step = 0; step < plan.Squarings; step++)
        {
            Kernels.Multiply<T>(T.One, x, Transposition.None, x, Transposition.None, T.Zero, spare);
            (x, spare) = (spare, x);
        }

        return shape.Impose(x);
    }

    /// <summary>
    /// The map from a direction E to the derivative of exp(A + t·E) at t = 0. E must be of moderate size.
    /// </summary>
    public static Func<Matrix<T>, Matrix<T>> Derivative<T>(Matrix<T> a, bool mayDouble) where T : INumberBase<T>
    {
        var plan = new SquaringPlan<T>(a);
        plan.EvenPowers.Clear();
        if (mayDouble && plan.FavoursDoubledPrecision)
            return e => Along(new DoubledMatrix<T>(plan.Scaled), new(e), plan.Squarings).High;
        return e => Along(new PlainMatrix<T>(plan.Scaled), new(e), plan.Squarings).Value;

        // The direction is halved at each squaring rather than all at the start, where it might underflow.
        static TMatrix Along<TMatrix>(TMatrix scaled, TMatrix direction, int squarings)
            where TMatrix : IMatrixAlgebra<TMatrix>
        {
            var x = FullDegree(new DualMatrix<TMatrix>(scaled, direction), 0);
            for (int step = 0; step < squarings; step++)
            {
                x = x with { Derivative = TMatrix.Combine(0, [0.5], x.Derivative) };
                x *= x;
            }

            return x.Derivative;
        }
    }

    public static Matrix<T> CosineOrSine<T>(Matrix<T> a, bool sine) where T : INumberBase<T>
    {
        var shape = new Shape<T>(a);
        Func<Complex, Complex> function = sine ? Complex.Sin : Complex.Cos;
        if (shape.TryByEigenvalues(function) is { } direct) return direct;
        if (shape.IsLower) return CosineOrSine(a.Transpose(), sine).Transpose();
        if (TryBalanced(a, b => CosineOrSine(b, sine)) is { } balanced) return balanced;
        var plan = new SquaringPlan<T>(a);
        var result = plan.FavoursDoubledPrecision
            ? DoubleAngles(new DoubledMatrix<T>(Halved(plan.Scaled)), [], PadeApproximant.HighestDegree, 1).High
            : DoubleAngles(new PlainMatrix<T>(plan.Scaled), plan.EvenPowers, plan.Degree, 0).Value;
        if (shape.IsUpper)
        {
            QuasiTriangular.SetDiagonalBlocks<T>(a, function, result);
            QuasiTriangular.SetSuperdiagonal<T>(a, (x, y) => DividedDifferences.OfCosineOrSine(x, y, sine), result);
        }

        return shape.Impose(result);

        TMatrix DoubleAngles<TMatrix>(TMatrix scaled, List<TMatrix> evenPowers, int degree, int extraSteps)
            where TMatrix : IMatrixAlgebra<TMatrix>
        {
            var (c, s) = PadeApproximant.CosineAndSine(scaled, evenPowers, degree);
            for (int step = 0; step < plan.Squarings + extraSteps; step++)
            {
                // Rounded, the two no longer commute. These forms are the exact square of C + i·S, which is stable.
                (c, s) = (TMatrix.Combine(0, [1, -1], c * c, s * s), TMatrix.Combine(0, [1, 1], s * c, c * s));
            }

            return sine ? s : c;
        }

        static Matrix<T> Halved(Matrix<T> x) => x * Scalar.FromReal<T>(0.5);
    }

    /// <summary>f(A) = D·f(D⁻¹·A·D)·D⁻¹ if A is so badly scaled that this saves squarings, and else null.</summary>
    private static Matrix<T>? TryBalanced<T>(Matrix<T> a, Func<Matrix<T>, Matrix<T>> function) where T : INumberBase<T>
    {
        double[] sizes = a.ColumnNorms();
        if (sizes.Max() <= UnevenColumns * Math.Max(sizes.Min(), 1)) return null;
        if (SchurForm<T>.BalancingExponents(a) is not { } exponents) return null;
        var balanced = a.Clone();
        Scaling.Apply<T>(balanced, Scaling.Negated(exponents), exponents);
        var result = function(balanced);
        Scaling.Apply<T>(result, exponents, Scaling.Negated(exponents));
        return result;
    }

    /// <summary>
    /// The highest degree and one squaring more, which makes the truncation error 2²⁶ times smaller: enough for doubled
    /// precision and for a derivative.
    /// </summary>
    private static TMatrix FullDegree<TMatrix>(TMatrix scaled, int squarings) where TMatrix : IMatrixAlgebra<TMatrix>
    {
        var halved = TMatrix.Combine(0, [0.5], scaled);
        return Square(PadeApproximant.Exponential(halved, [], PadeApproximant.HighestDegree), squarings + 1);
    }

    private static TMatrix Square<TMatrix>(TMatrix x, int times) where TMatrix : IMatrixAlgebra<TMatrix>
    {
        for (int step = 0; step < times; step++)
        {
            Cancellation.ThrowIfRequested();
            x *= x;
        }

        return x;
    }

    /// <summary>Before each squaring, the diagonal and the one above it are replaced by their exact values.</summary>
    private static Matrix<T> OfTriangular<T>(Matrix<T> a, SquaringPlan<T> plan) where T : INumberBase<T>
    {
        var x = PadeApproximant.ExponentialInPlace<T>(new(plan.Scaled), plan.EvenPowers, plan.Degree).Value;
        for (int remaining = plan.Squarings; ; remaining--)
        {
            Complex Entry(int i, int j) => Scalar.ScaleB(Scalar.ToComplex(a[i, j]), -remaining);
            for (int k = 0; k < a.Rows; k++)
            {
                x[k, k] = SchurBlock.Narrow<T>(Complex.Exp(Entry(k, k)));
                if (k == 0) continue;
                Complex slope = DividedDifferences.OfExponential(Entry(k - 1, k - 1), Entry(k, k));
                if (Scalar.MaxPart(slope) >= Scalar.MinNormal<double>())
                    x[k - 1, k] = SchurBlock.Narrow<T>(Entry(k - 1, k) * slope);
            }

            if (remaining == 0) return x;
            x = QuasiTriangular.Multiply(x, x);
        }
    }
}
