namespace NumLinAlg;

/// <summary>
/// The real rotation [c s; −s c] in double precision. Unlike <see cref="Givens{T}"/> it keeps no sign convention, which
/// shortens the chain of dependent operations that sets the pace of a QR sweep.
/// </summary>
internal readonly record struct PlaneRotation(double C, double S)
{
    /// <summary>The rotation that sends (a, b) to (r, 0), with r ≥ 0.</summary>
    [MethodImpl(Jit.Inline)]
    public static PlaneRotation Zeroing(double a, double b, out double r)
    {
        double squares = a * a + b * b;
        if (squares is > 1e-290 and < 1e290)
        {
            r = Math.Sqrt(squares);
            return new(a / r, b / r);
        }

        var rotation = ZeroingExtreme(a, b);
        r = rotation.C * a + rotation.S * b;
        return rotation;
    }

    /// <summary>Columns (x, y) ← (c·x + s·y, c·y − s·x); an empty matrix is passed over.</summary>
    [MethodImpl(Jit.Inline)]
    public void ApplyToColumns<T>(MatrixSpan<T> a, int x, int y) where T : INumberBase<T>
    {
        if (a.IsEmpty) return;

        // Within a cluster of values r is rounded the same way time after time, so errors in c² + s² would pile up.
        double large = double.MaxNative(Math.Abs(C), Math.Abs(S)), small = double.MinNative(Math.Abs(C), Math.Abs(S));
        double excess = double.MultiplyAddEstimate(small, small, double.MultiplyAddEstimate(large, large, -1)) / 2;
        T cosine = Scalar.FromReal<T>(C - C * excess), sine = Scalar.FromReal<T>(S - S * excess);
        Vectors.Rotate(a.Column(x), a.Column(y), cosine, sine);
    }

    private static PlaneRotation ZeroingExtreme(double a, double b)
    {
        double largest = Math.Max(Math.Abs(a), Math.Abs(b));
        if (largest == 0) return new(1, 0);
        (a, b) = (a / largest, b / largest);
        double r = Math.Sqrt(a * a + b * b);
        return new(a / r, b / r);
    }
}
