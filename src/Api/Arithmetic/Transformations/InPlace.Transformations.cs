namespace NumLinAlg;

public static partial class InPlace
{
    /// <summary>Rotates each pair (xᵢ, yᵢ) of two vectors, in 6n operations.</summary>
    /// <exception cref="ArgumentException">The lengths differ, or the vectors overlap.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static void Rotate<T>(GivensRotation<T> rotation, Span<T> x, Span<T> y) where T : INumberBase<T>
    {
        Require.Floating<T>();
        Require.SameLength("rotate", x.Length, y.Length, nameof(y));
        if (x.Overlaps(y)) ThrowOverlap(nameof(y));
        rotation.Rotation.Apply(x, y);
    }

    /// <summary>A ← H·A for a reflector of order n, in 4n operations a column.</summary>
    /// <exception cref="ArgumentException">The matrix does not have n rows.</exception>
    public static void Reflect<T>(HouseholderReflector<T> reflector, MatrixSpan<T> a) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(reflector);
        if (a.Rows != reflector.Order)
            Require.ThrowShapes("multiply", reflector.Order, reflector.Order, a.Rows, a.Columns, nameof(a));
        for (int j = 0; j < a.Columns; j++) reflector.Reflect(a.Column(j));
    }
}
