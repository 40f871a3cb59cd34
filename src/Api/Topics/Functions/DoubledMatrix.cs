namespace NumLinAlg;

/// <summary>
/// A matrix kept as the unevaluated sum High + Low, which has about twice the digits of its element type. A product
/// costs about six ordinary ones. Low is null for a matrix that is exact in working precision.
/// </summary>
internal readonly record struct DoubledMatrix<T>(Matrix<T> High, Matrix<T>? Low = null)
    : IMatrixAlgebra<DoubledMatrix<T>> where T : INumberBase<T>
{
    private const int RefinementSteps = 2;

    public static DoubledMatrix<T> operator +(DoubledMatrix<T> left, DoubledMatrix<T> right) =>
        Combine(0, [1, 1], left, right);

    public static DoubledMatrix<T> operator -(DoubledMatrix<T> left, DoubledMatrix<T> right) =>
        Combine(0, [1, -1], left, right);

    public static DoubledMatrix<T> operator *(DoubledMatrix<T> left, DoubledMatrix<T> right)
    {
        // The terms with a low part are as small as rounding errors, so working precision is enough for them.
        int rows = left.High.Rows, columns = right.High.Columns;
        Matrix<T> high = Matrix.Uninitialized<T>(rows, columns), low = Matrix.Zeros<T>(rows, columns);
        if (left.Low is { } leftLow) AddProduct(leftLow, right.High, low);
        if (right.Low is { } rightLow) AddProduct(left.High, rightLow, low);
        DoubledProduct.Add(left.High, right.High, high, low);
        return new(high, low);
    }

    /// <inheritdoc/>
    /// <remarks>For float, the weights are carried in two parts as well.</remarks>
    public static DoubledMatrix<T> Combine(
        double constant, ReadOnlySpan<double> weights, params ReadOnlySpan<DoubledMatrix<T>> terms)
    {
        int rows = terms[0].High.Rows, columns = terms[0].High.Columns;
        Matrix<T> high = Matrix.Uninitialized<T>(rows, columns), low = Matrix.Uninitialized<T>(rows, columns);
        var sum = new DoubledVector<T>(rows);
        var unit = new T[rows];
        for (int j = 0; j < columns; j++)
        {
            sum.Clear();
            for (int k = 0; k < terms.Length; k++)
            {
                Add(sum, weights[k], terms[k].High.AsReadOnlySpan().Column(j));
                if (terms[k].Low is { } small) Add(sum, weights[k], small.AsReadOnlySpan().Column(j));
            }

            if (constant != 0)
            {
                unit[j] = T.One;
                Add(sum, constant, unit);
                unit[j] = T.Zero;
            }

            Split(sum, high.AsSpan().Column(j), low.AsSpan().Column(j));
        }

        return new(high, low);
    }

    public DoubledMatrix<T> Adjoint() => new(High.ConjugateTranspose(), Low?.ConjugateTranspose());

    /// <inheritdoc/>
    /// <remarks>The factors are those of the high part, and iterative refinement supplies the other digits.</remarks>
    public Func<DoubledMatrix<T>, DoubledMatrix<T>> Factor()
    {
        var (matrix, solve) = (this, new PlainMatrix<T>(High).Factor());
        return b =>
        {
            var x = new DoubledMatrix<T>(solve(new(b.High)).Value);
            for (int step = 0; step < RefinementSteps; step++)
                x += new DoubledMatrix<T>(solve(new((b - matrix * x).High)).Value);
            return x;
        };
    }

    /// <summary>Writes a sum as its rounded value and what that leaves out. The sum is used up.</summary>
    public static void Split(DoubledVector<T> sum, Span<T> high, Span<T> low)
    {
        sum.RoundTo(high);
        sum.Subtract(T.One, high);
        sum.RoundTo(low);
    }

    private static void AddProduct(Matrix<T> left, Matrix<T> right, Matrix<T> sum) =>
        Kernels.Multiply<T>(T.One, left, Transposition.None, right, Transposition.None, T.One, sum);

    private static void Add(DoubledVector<T> sum, double weight, ReadOnlySpan<T> x)
    {
        T rounded = Scalar.FromReal<T>(weight);
        sum.Subtract(-rounded, x);
        if (Scalar.Real(rounded) != weight) sum.Subtract(Scalar.FromReal<T>(Scalar.Real(rounded) - weight), x);
    }
}
