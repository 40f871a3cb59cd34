namespace NumLinAlg;

/// <summary>A norm as Value·2^Exponent, so that a condition number is found even when a norm is out of range.</summary>
internal readonly record struct ScaledNorm(double Value, int Exponent)
{
    /// <summary>The norm of diag(2^rows)·A·diag(2^columns) for a finite A; null stands for zeros.</summary>
    public static ScaledNorm Of<T>(Matrix<T> a, int[]? rows, int[]? columns, MatrixNorm norm) where T : INumberBase<T>
    {
        double largest = Norms.MaxPart<T>(a);
        if (rows is null && columns is null && SafeRange.Moderate<T>().Contains(largest)) return new(a.Norm(norm), 0);
        return new(Normalize(a, rows, columns, out int exponent).Norm(norm), exponent);
    }

    /// <summary>2^−exponent·diag(2^rows)·A·diag(2^columns), whose largest entry is near 1 unless A is zero.</summary>
    public static Matrix<T> Normalize<T>(Matrix<T> a, int[]? rows, int[]? columns, out int exponent)
        where T : INumberBase<T>
    {
        var result = new RowScaling<T>(Scaling.Negated(rows)).Apply(a, SafeRange.Unit, out int[] shifts);
        return Level(result, columns is null ? shifts : [.. shifts.Zip(columns, static (x, y) => x + y)], out exponent);
    }

    /// <summary>
    /// Multiplies column j, which is of moderate size, by 2^(columns[j] − exponent) in place, where the exponent is the
    /// greatest that a nonzero column has.
    /// </summary>
    public static Matrix<T> Level<T>(Matrix<T> a, int[] columns, out int exponent) where T : INumberBase<T>
    {
        exponent = columns.Where((_, j) => Vectors.MaxPart(a.AsReadOnlySpan().Column(j)) > 0).DefaultIfEmpty().Max();
        Scaling.Apply<T>(a, null, columns, -exponent);
        return a;
    }

    /// <summary>The condition number that this norm and that of the inverse make.</summary>
    public double Times(ScaledNorm inverse) =>
        Math.Max(Math.ScaleB(Value * inverse.Value, Exponent + inverse.Exponent), 1);
}
