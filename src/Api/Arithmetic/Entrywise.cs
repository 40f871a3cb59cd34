using System.Numerics.Tensors;

namespace NumLinAlg;

/// <summary>Arithmetic entry by entry, for any element type. Integers are checked for overflow.</summary>
internal static class Entrywise
{
    public static Matrix<T> Add<T>(Matrix<T> left, Matrix<T> right, bool subtract) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(left);
        ArgumentNullException.ThrowIfNull(right);
        if (left.Rows != right.Rows || left.Columns != right.Columns)
            Require.ThrowShapes(
                subtract ? "subtract" : "add", left.Rows, left.Columns, right.Rows, right.Columns, nameof(right));
        var result = Matrix.Uninitialized<T>(left.Rows, left.Columns);
        for (int j = 0; j < left.Columns && left.Rows > 0; j++)
        {
            Cancellation.Poll(j);
            ReadOnlySpan<T> x = left.AsReadOnlySpan().Column(j), y = right.AsReadOnlySpan().Column(j);
            var sum = result.AsSpan().Column(j);
            if (Scalar.IsFloating<T>() && subtract) TensorPrimitives.Subtract(x, y, sum);
            else if (Scalar.IsFloating<T>()) TensorPrimitives.Add(x, y, sum);
            else for (int i = 0; i < sum.Length; i++) sum[i] = checked(subtract ? x[i] - y[i] : x[i] + y[i]);
        }

        return result;
    }

    public static Matrix<T> Scale<T>(Matrix<T> a, T factor) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a);
        if (!Scalar.IsFloating<T>()) return Map(a, x => checked(x * factor));
        var result = a.Clone();
        TensorPrimitives.Multiply(result.Memory.Span, factor, result.Memory.Span);
        return result;
    }

    public static Matrix<T> Map<T>(Matrix<T> a, Func<T, T> map) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a);
        var result = a.Clone();
        foreach (ref T entry in result.Memory.Span) entry = map(entry);
        return result;
    }
}
