namespace NumLinAlg;

/// <summary>
/// Long sums and long iterations are done in double for data of type float. A <c>TWide</c> in this folder is that type:
/// Complex for Complex, and otherwise double.
/// </summary>
internal static class Widening
{
    /// <summary>Columns of float further than this many eps from dependence are independent, however long.</summary>
    private const int MostRoundingUnits = 256;

    /// <summary>The rank rule's tolerance, given that for float only the rounding of the data is coarse.</summary>
    public static double RankTolerance<T>(double? tolerance, int rows, int columns)
    {
        double byRule = Require.Tolerance<T>(tolerance, rows, columns);
        bool isWidened = typeof(T) == typeof(float) && tolerance is null;
        return isWidened ? Math.Min(byRule, MostRoundingUnits * Scalar.Eps<T>()) : byRule;
    }

    /// <summary>Widens, or rounds back; a number out of range becomes infinite.</summary>
    [MethodImpl(Jit.Inline)]
    public static TTo Convert<TFrom, TTo>(TFrom x)
        where TFrom : INumberBase<TFrom>
        where TTo : INumberBase<TTo> =>
        Scalar.FromParts<TTo>(Scalar.Real(x), Scalar.Imaginary(x));

    [MethodImpl(Jit.Optimize)]
    public static void Copy<TFrom, TTo>(ReadOnlySpan<TFrom> source, Span<TTo> destination)
        where TFrom : INumberBase<TFrom>
        where TTo : INumberBase<TTo>
    {
        if (typeof(TFrom) == typeof(TTo))
            Unsafe.BitCast<ReadOnlySpan<TFrom>, ReadOnlySpan<TTo>>(source).CopyTo(destination);
        else
            for (int i = 0; i < source.Length; i++) destination[i] = Convert<TFrom, TTo>(source[i]);
    }

    public static TTo[] Copy<TFrom, TTo>(ReadOnlySpan<TFrom> source)
        where TFrom : INumberBase<TFrom>
        where TTo : INumberBase<TTo>
    {
        var result = new TTo[source.Length];
        Copy<TFrom, TTo>(source, result);
        return result;
    }

    public static Matrix<TTo> Copy<TFrom, TTo>(Matrix<TFrom> source)
        where TFrom : INumberBase<TFrom>
        where TTo : INumberBase<TTo>
    {
        var result = Matrix.Uninitialized<TTo>(source.Rows, source.Columns);
        for (int j = 0; j < source.Columns; j++) Copy(source.AsReadOnlySpan().Column(j), result.AsSpan().Column(j));
        return result;
    }
}
