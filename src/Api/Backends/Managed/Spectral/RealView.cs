namespace NumLinAlg;

/// <summary>Lets a real matrix be computed inside the complex one that it is to become, with no workspace.</summary>
internal static class RealView
{
    /// <summary>A real matrix of the same shape, in the first half of each column of a complex one.</summary>
    public static MatrixSpan<double> Of<T>(MatrixSpan<T> a) =>
        new(ref Unsafe.As<T, double>(ref a.GetPinnableReference()), a.Rows, a.Columns, 2 * a.LeadingDimension);

    /// <summary>Turns the contents of <see cref="Of"/> into complex entries. Does nothing for a real type.</summary>
    [MethodImpl(Jit.Optimize)]
    public static void Widen<T>(MatrixSpan<T> a) where T : INumberBase<T>
    {
        for (int j = 0; j < a.Columns && Scalar.IsComplex<T>(); j++)
        {
            var real = Of(a).Column(j);
            var column = a.Column(j);
            for (int i = column.Length - 1; i >= 0; i--) column[i] = Scalar.FromReal<T>(real[i]);
        }
    }
}
