namespace NumLinAlg;

/// <summary>
/// The weights of a least-squares problem in a form that adds no rounding: wᵢ = 4^eᵢ·vᵢ with vᵢ in [1, 4). The powers
/// of two go into the rows exactly. Rows of weight zero are dropped, and the rest are taken heaviest first, which
/// Householder QR needs when weights differ widely (Cox and Higham 1998).
/// </summary>
internal sealed class WeightedRows<T> where T : INumberBase<T>
{
    private readonly int[]? _order, _exponents;
    private readonly RowScaling<T> _scaling;

    private WeightedRows(int[]? order, int[]? exponents, double[]? remainders)
    {
        (_order, _exponents, _scaling, Remainders) = (order, exponents, new RowScaling<T>(exponents), remainders);
        Roots = remainders?.Select(static v => Scalar.FromReal<T>(Math.Sqrt(v))).ToArray();
    }

    /// <summary>Weights that are all 1.</summary>
    public static WeightedRows<T> Equal { get; } = new(null, null, null);

    /// <summary>Whether every row is kept, in its place and with weight 1.</summary>
    public bool AreEqual => _order is null;

    /// <summary>The vᵢ of the rows that are kept, or null for equal weights.</summary>
    public double[]? Remainders { get; }

    /// <summary>√vᵢ, rounded.</summary>
    public T[]? Roots { get; }

    /// <summary>The ratio of the largest √wᵢ to the smallest that is kept, to within a factor 2.</summary>
    public double Spread => _exponents is [int first, .., int last] ? Math.ScaleB(1, last - first) : 1;

    /// <summary>One finite weight, 0 or more, for each row.</summary>
    public static void RequireValid(ReadOnlySpan<double> weights, int rows)
    {
        if (weights.Length != rows)
            throw new ArgumentException(
                $"There are {weights.Length} weights for {rows} observations.", nameof(weights));
        Scaling.RequireFinite(weights, nameof(weights));
        for (int i = 0; i < rows; i++)
        {
            if (weights[i] < 0)
                throw new ArgumentException(
                    FormattableString.Invariant($"Entry [{i}] is {weights[i]}; a weight must be 0 or more."),
                    nameof(weights));
        }
    }

    /// <summary>Checks and prepares the weights for a matrix of so many rows.</summary>
    public static WeightedRows<T> Of(ReadOnlySpan<double> weights, int rows)
    {
        RequireValid(weights, rows);
        double[] given = [.. weights];
        int[] order = [.. Enumerable.Range(0, rows).Where(i => given[i] > 0).OrderBy(Exponent)];
        double[] remainders = Array.ConvertAll(order, i => Math.ScaleB(given[i], 2 * Exponent(i)));
        return new(order, Array.ConvertAll(order, Exponent), remainders);

        int Exponent(int row) => -(Math.ILogB(given[row]) >> 1);
    }

    /// <summary>The position, among the rows as given, of one that is kept.</summary>
    public int SourceRow(int kept) => _order?[kept] ?? kept;

    /// <summary>The same weights for a matrix of doubles.</summary>
    public WeightedRows<double> Widened() => new(_order, _exponents, Remainders);

    /// <summary>The same rows, each with weight 1.</summary>
    public WeightedRows<T> Unweighted() => new(_order, null, null);

    /// <summary>√wᵢ for the rows that are kept, when there are weights.</summary>
    public double[] WholeRoots() => [.. Remainders!.Zip(_exponents!, static (v, e) => Math.ScaleB(Math.Sqrt(v), -e))];

    /// <summary>The rows that are kept, times 2^eᵢ, with each column brought into range as by RowScaling.</summary>
    public Matrix<T> Apply(Matrix<T> a, SafeRange range, out int[] shifts) =>
        _scaling.Apply(Select(a), range, out shifts);

    /// <summary>The rows that are kept, times 2^eᵢ, with column j divided by 2^shifts[j].</summary>
    public Matrix<T> Apply(Matrix<T> a, int[] shifts)
    {
        var result = Apply(a, SafeRange.Unit, out int[] own);
        Scaling.Apply<T>(result, null, [.. own.Zip(shifts, static (divided, wanted) => divided - wanted)]);
        return result;
    }

    /// <summary>Multiplies row i by √vᵢ.</summary>
    public void MultiplyByRoots(MatrixSpan<T> a)
    {
        for (int j = 0; j < a.Columns && Roots is not null; j++)
            System.Numerics.Tensors.TensorPrimitives.Multiply<T>(a.Column(j), Roots, a.Column(j));
    }

    /// <summary>‖√v·r‖₂.</summary>
    public double Norm(ReadOnlySpan<T> r)
    {
        if (Roots is null) return Vectors.Norm2(r);
        T[] weighted = [.. r];
        MultiplyByRoots(MatrixSpan<T>.OfColumn(weighted));
        return Vectors.Norm2<T>(weighted);
    }

    private Matrix<T> Select(Matrix<T> a)
    {
        if (_order is null) return a;
        var result = Matrix.Uninitialized<T>(_order.Length, a.Columns);
        for (int j = 0; j < a.Columns; j++)
        {
            var source = a.AsReadOnlySpan().Column(j);
            var target = result.AsSpan().Column(j);
            for (int i = 0; i < target.Length; i++) target[i] = source[_order[i]];
        }

        return result;
    }
}
