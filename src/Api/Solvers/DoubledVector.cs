namespace NumLinAlg;

/// <summary>A vector in which a residual builds up in doubled precision, to be rounded once at the end.</summary>
internal sealed class DoubledVector<T>(int length) where T : INumberBase<T>
{
    private readonly double[] _high = new double[length * Parts.PerEntry<T>()];
    private readonly double[] _low = new double[length * Parts.PerEntry<T>()];
    private double[]? _columnBuffer, _operandBuffer;

    public void Clear()
    {
        Array.Clear(_high);
        Array.Clear(_low);
    }

    public void Set(ReadOnlySpan<T> x)
    {
        Parts.Widened(x, _high).CopyTo(_high);
        Array.Clear(_low);
    }

    /// <summary>Subtracts α·x.</summary>
    public void Subtract(T alpha, ReadOnlySpan<T> x)
    {
        var buffer = Buffer(ref _columnBuffer, x.Length);
        var parts = Parts.Widened(x, buffer);
        double real = Scalar.Real(alpha), imaginary = Scalar.Imaginary(alpha);
        if (real != 0) DoubledKernels.AddScaled(-real, parts, _high, _low);
        if (imaginary != 0) DoubledKernels.AddScaled(-imaginary, Parts.TimesI(parts, buffer), _high, _low);
    }

    /// <summary>Subtracts A·x.</summary>
    public void SubtractProduct(ReadOnlyMatrixSpan<T> a, ReadOnlySpan<T> x)
    {
        for (int j = 0; j < a.Columns; j++)
        {
            if (j % 64 == 0) Cancellation.ThrowIfRequested();
            Subtract(x[j], a.Column(j));
        }
    }

    /// <summary>Subtracts A*·x.</summary>
    public void SubtractAdjointProduct(ReadOnlyMatrixSpan<T> a, ReadOnlySpan<T> x)
    {
        var buffer = Buffer(ref _operandBuffer, x.Length);
        var parts = Parts.Widened(x, buffer);
        var turned = Scalar.IsComplex<T>() ? Parts.TimesI(parts, buffer) : default;
        for (int j = 0; j < a.Columns; j++)
        {
            if (j % 64 == 0) Cancellation.ThrowIfRequested();
            var column = Parts.Widened(a.Column(j), Buffer(ref _columnBuffer, a.Rows));
            Add(j * Parts.PerEntry<T>(), -DoubledKernels.Dot(column, parts));
            if (Scalar.IsComplex<T>()) Add(2 * j + 1, DoubledKernels.Dot(column, turned));
        }
    }

    /// <summary>
    /// Subtracts op(A)·x where A or x is itself a rounding error, so that working precision is enough.
    /// </summary>
    public void SubtractSmallProduct(ReadOnlyMatrixSpan<T> a, Transposition form, ReadOnlySpan<T> x)
    {
        using var product = new Scratch<T>(length);
        Kernels.Multiply(T.One, a, form, x, T.Zero, product.Span);
        Subtract(T.One, product.Span);
    }

    [MethodImpl(Jit.Optimize)]
    public void RoundTo(Span<T> result)
    {
        for (int i = 0, k = 0; i < length; i++, k += Parts.PerEntry<T>())
            result[i] = Scalar.FromParts<T>(_high[k] + _low[k], Scalar.IsComplex<T>() ? _high[k + 1] + _low[k + 1] : 0);
    }

    private static Span<double> Buffer(ref double[]? buffer, int entries)
    {
        int needed = typeof(T) == typeof(double) ? 0 : entries * Parts.PerEntry<T>();
        if (needed > (buffer?.Length ?? 0)) buffer = new double[needed];
        return buffer;
    }

    private void Add(int part, Doubled term) => (_high[part], _low[part]) = new Doubled(_high[part], _low[part]) + term;
}
