namespace NumLinAlg;

/// <summary>
/// The n×n matrix V with one column for each node and one row for each degree: V[i, j] = pᵢ(xⱼ), which is xⱼⁱ for
/// monomials. Only the nodes are stored. They may come in any order, and every answer is in that order. Make one with
/// <see cref="Vandermonde"/>; it is immutable and safe to use from many threads at once.
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed partial class VandermondeMatrix<T> where T : INumberBase<T>
{
    private readonly NodeSet<T> _nodes;
    private readonly Recurrence<T> _recurrence;

    internal VandermondeMatrix(NodeSet<T> nodes, PolynomialBasis? basis, bool confluent)
    {
        (_nodes, Basis, IsConfluent) = (nodes, basis ?? PolynomialBasis.Monomial, confluent && nodes.HasRepeats);
        _recurrence = new Recurrence<T>(Basis, nodes.Count);
    }

    /// <summary>The number of nodes, n.</summary>
    public int Order => _nodes.Count;

    /// <summary>A copy of the nodes.</summary>
    public T[] Nodes => [.. _nodes.Values];

    /// <summary>The polynomials of the rows.</summary>
    public PolynomialBasis Basis { get; }

    /// <summary>Whether any column holds derivatives.</summary>
    public bool IsConfluent { get; }

    private bool IsSingular => _nodes.HasRepeats && !IsConfluent;

    private NewtonBasis<T> Newton => field ??= NewtonBasis<T>.ForSolving(_nodes, _recurrence);

    /// <inheritdoc cref="Multiply"/>
    public static T[] operator *(VandermondeMatrix<T> v, ReadOnlySpan<T> y) =>
        (v ?? throw new ArgumentNullException(nameof(v))).Multiply(y);

    /// <summary>The dense matrix, in O(n²) operations.</summary>
    /// <exception cref="ArgumentException">The matrix would have more entries than an array can hold.</exception>
    public Matrix<T> ToMatrix()
    {
        var matrix = Matrix.Uninitialized<T>(Order, Order);
        foreach (var (position, column) in Columns(_nodes.Groups)) column.CopyTo(matrix.AsSpan().Column(position));
        return matrix;
    }

    /// <summary>V·y, the moments of the weights y, in O(n²) time and O(n) memory.</summary>
    /// <exception cref="ArgumentException">The length is not n.</exception>
    public T[] Multiply(ReadOnlySpan<T> y)
    {
        if (y.Length != Order) Require.ThrowShapes("multiply", Order, Order, y.Length, 1, nameof(y));
        T[] result = new T[Order], terms = new T[Order];
        foreach (int[] group in _nodes.Groups.Where(static group => group.Length == 1))
        {
            // Starting the recurrence from the weight lets a small one offset a power that would overflow.
            _recurrence.Values(_nodes.Values[group[0]], y[group[0]], terms);
            System.Numerics.Tensors.TensorPrimitives.Add<T>(result, terms, result);
        }

        foreach (var (position, column) in Columns(RepeatedNodes())) Vectors.AddScaled<T>(y[position], column, result);
        return result;
    }

    /// <summary>Vᵀ·a, the values at the nodes of the polynomial with coefficients a, in O(n²) operations.</summary>
    /// <exception cref="ArgumentException">The length is not n.</exception>
    public T[] MultiplyTransposed(ReadOnlySpan<T> coefficients)
    {
        if (coefficients.Length != Order)
            Require.ThrowShapes("multiply", Order, Order, coefficients.Length, 1, nameof(coefficients));
        var result = new T[Order];
        for (int j = 0; j < Order; j++) result[j] = _recurrence.Sum(coefficients, _nodes.Values[j]);
        foreach (var (position, column) in Columns(RepeatedNodes()))
            result[position] = Vectors.Dot<T>(column, coefficients, conjugate: false);
        return result;
    }

    /// <summary>
    /// Solves the primal system V·y = b, which gives the weights that have the moments b, in O(n²) time and O(n) memory
    /// (Björck and Pereyra 1970). For monomials, nodes ≥ 0 and a b of alternating sign, every entry has a relative
    /// error of at most about 5n units of roundoff, however ill-conditioned V is (Higham 1987).
    /// </summary>
    /// <exception cref="ArgumentException">The right-hand side does not have n rows or is not finite.</exception>
    /// <exception cref="SingularMatrixException">Two nodes are equal and V is not confluent.</exception>
    /// <exception cref="OverflowException">The solution is out of range.</exception>
    public T[] Solve(ReadOnlySpan<T> b, CancellationToken cancellationToken = default) =>
        Solve(ReadOnlyMatrixSpan<T>.OfColumn(b), nameof(b), SolvePrimal, cancellationToken).Column(0);

    /// <summary>Solves V·Y = B, in O(n²) operations a column.</summary>
    /// <inheritdoc cref="Solve(ReadOnlySpan{T}, CancellationToken)" path="/exception"/>
    public Matrix<T> Solve(Matrix<T> b, CancellationToken cancellationToken = default) =>
        Solve(b ?? throw new ArgumentNullException(nameof(b)), nameof(b), SolvePrimal, cancellationToken);

    /// <summary>
    /// Solves the dual system Vᵀ·a = f, without conjugation, which gives the coefficients of the polynomial with the
    /// values f. Cost and accuracy are those of the primal solve, for values whose signs alternate along the sorted
    /// nodes.
    /// </summary>
    /// <inheritdoc cref="Solve(ReadOnlySpan{T}, CancellationToken)" path="/exception"/>
    public T[] SolveTransposed(ReadOnlySpan<T> values, CancellationToken cancellationToken = default) =>
        Solve(ReadOnlyMatrixSpan<T>.OfColumn(values), nameof(values), SolveDual, cancellationToken).Column(0);

    /// <summary>Solves Vᵀ·A = F, in O(n²) operations a column.</summary>
    /// <inheritdoc cref="Solve(ReadOnlySpan{T}, CancellationToken)" path="/exception"/>
    public Matrix<T> SolveTransposed(Matrix<T> values, CancellationToken cancellationToken = default) =>
        Solve(values ?? throw new ArgumentNullException(nameof(values)), nameof(values), SolveDual, cancellationToken);

    /// <summary>V⁻¹, whose row i holds the coefficients of the ith Lagrange polynomial, in O(n²) operations.</summary>
    /// <exception cref="SingularMatrixException">Two nodes are equal and V is not confluent.</exception>
    /// <exception cref="OverflowException">The inverse is out of range.</exception>
    public Matrix<T> Inverse(CancellationToken cancellationToken = default)
    {
        if (IsSingular) _nodes.RequireDistinct();
        using var scope = Cancellation.Enter(cancellationToken);
        var inverse = LagrangePolynomials<T>.Inverse(_nodes, _recurrence);
        return double.IsFinite(Norms.MaxPart<T>(inverse)) ? inverse : throw Vandermonde.OutOfRange(Basis, Order);
    }

    /// <summary>det V, from the differences of the nodes in O(n²) operations. No partial product overflows.</summary>
    public T Determinant() => Narrow(ScaledDeterminant().Value);

    /// <summary>
    /// The sign and the logarithm of det V, which are in range for all nodes. It takes O(n²) operations.
    /// </summary>
    public LogDeterminant<T> LogDeterminant()
    {
        var (sign, log) = ScaledDeterminant().Log;
        return new(Narrow(sign), log);
    }

    private static T Narrow(Complex x) => Scalar.FromParts<T>(x.Real, x.Imaginary);

    /// <summary>
    /// ∏(xᵢ − xⱼ) over i &gt; j, r! for each rth derivative, and the leading coefficient of each row.
    /// </summary>
    private ScaledProduct<Complex> ScaledDeterminant()
    {
        ScaledProduct<Complex> product = ScaledProduct<Complex>.One, leading = product;
        if (IsSingular) return product * Complex.Zero;
        for (int i = 1; i < Order; i++)
        {
            leading *= Scalar.ToComplex(_recurrence.Theta[i - 1]);
            product = product * leading * _nodes.ProductOfDifferences(_nodes.Values[i], i);
        }

        foreach (int[] group in RepeatedNodes())
        {
            var factorial = ScaledProduct<Complex>.One;
            for (int r = 1; r < group.Length; r++) product *= factorial *= r;
        }

        return product;
    }

    private IEnumerable<int[]> RepeatedNodes() => _nodes.Groups.Where(static group => group.Length > 1);

    /// <summary>The columns of these nodes, one after another in the same array.</summary>
    private IEnumerable<(int Position, T[] Column)> Columns(IEnumerable<int[]> groups)
    {
        var column = new T[Order];
        foreach (int[] group in groups)
        {
            _recurrence.Values(_nodes.Values[group[0]], T.One, column);
            for (int r = 0; r < group.Length; r++)
            {
                if (r > 0 && IsConfluent) _recurrence.Differentiate(_nodes.Values[group[0]], r, column);
                yield return (group[r], column);
            }
        }
    }

    private Matrix<T> Solve(
        ReadOnlyMatrixSpan<T> b, string name, ScaledSolve.Solver<T> solver, CancellationToken cancellationToken)
    {
        Require.RightHandSide(Order, Order, b.Rows, b.Columns, name);
        if (b.Columns == 1) Scaling.RequireFinite(b.Column(0), name);
        else Scaling.RequireFinite(b, name);
        if (IsSingular) _nodes.RequireDistinct();
        using var scope = Cancellation.Enter(cancellationToken);
        var x = Matrix.Uninitialized<T>(Order, b.Columns);
        ScaledSolve.Run(b, x, null, null, 0, solver);
        return double.IsFinite(Norms.MaxPart<T>(x)) ? x : throw Vandermonde.OutOfRange(Basis, Order);
    }

    private void SolvePrimal(ReadOnlyMatrixSpan<T> b, MatrixSpan<T> x)
    {
        for (int j = 0; j < b.Columns; j++)
        {
            T[] moments = BjorckPereyra<T>.ExpandTransposed(Newton, _recurrence, b.Column(j));
            BjorckPereyra<T>.DividedDifferencesTransposed(Newton, moments, x.Column(j));
        }
    }

    private void SolveDual(ReadOnlyMatrixSpan<T> b, MatrixSpan<T> x)
    {
        for (int j = 0; j < b.Columns; j++)
        {
            BjorckPereyra<T>.DividedDifferences(Newton, b.Column(j)).CopyTo(x.Column(j));
            BjorckPereyra<T>.Expand(Newton, _recurrence, x.Column(j));
        }
    }
}
