using System.Runtime.InteropServices;

namespace NumLinAlg;

/// <summary>Squared norms of all the rows of a matrix at once, in the order of storage.</summary>
internal static class RowSquares
{
    /// <summary>Adds sign·‖scale·(row i)‖₂² to each <c>sums[i]</c>.</summary>
    [MethodImpl(Jit.Optimize)]
    public static void Add<T>(ReadOnlyMatrixSpan<T> a, double scale, int sign, Span<double> sums)
        where T : INumberBase<T>
    {
        var wideSums = MemoryMarshal.Cast<double, Vector<double>>(sums[..a.Rows]);
        for (int j = 0; j < a.Columns; j++)
        {
            var column = a.Column(j);
            int done = 0;
            if (typeof(T) == typeof(double))
            {
                ref double first = ref Unsafe.As<T, double>(ref MemoryMarshal.GetReference(column));
                foreach (ref var sum in wideSums)
                {
                    var x = Vector.LoadUnsafe(ref first, (nuint)done) * scale;
                    sum += x * x * sign;
                    done += Vector<double>.Count;
                }
            }

            for (int i = done; i < column.Length; i++)
                sums[i] += sign * Scalar.AbsSquared(Scalar.Multiply(column[i], scale));
        }
    }
}
