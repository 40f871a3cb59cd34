using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace NumLinAlg;

/// <summary>Transposes a block of double, float or Complex, four rows and columns at a time in registers.</summary>
internal static unsafe class Transposer
{
    /// <summary>
    /// Rows and columns of the squares in which a large matrix is transposed: two fit in the first cache.
    /// </summary>
    public const int Tile = 32;

    /// <summary>target[j + i·targetStride] ← source[i + j·sourceStride] for a rows×columns source.</summary>
    [MethodImpl(Jit.Optimize)]
    public static void Copy<T>(T* source, nint sourceStride, T* target, nint targetStride, int rows, int columns)
    {
        int j = 0;
        for (; j + 4 <= columns; j += 4)
        {
            T* from = source + j * sourceStride, to = target + j;
            int i = 0;
            for (; i + 4 <= rows; i += 4, from += 4, to += 4 * targetStride)
                Square(from, sourceStride, to, targetStride);
            for (; i < rows; i++, from++, to += targetStride) Row(from, sourceStride, to);
        }

        for (; j < columns; j++)
        {
            for (int i = 0; i < rows; i++) target[j + i * targetStride] = source[i + j * sourceStride];
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void Row<T>(T* from, nint stride, T* to)
    {
        to[0] = from[0];
        to[1] = from[stride];
        to[2] = from[2 * stride];
        to[3] = from[3 * stride];
    }

    [MethodImpl(Jit.Inline)]
    private static void Square<T>(T* from, nint fromStride, T* to, nint toStride)
    {
        if (typeof(T) == typeof(double) && Avx.IsSupported)
        {
            TwoRows((double*)from, fromStride, (double*)to, toStride);
            TwoRows((double*)from + 2, fromStride, (double*)to + 2 * toStride, toStride);
        }
        else if (typeof(T) == typeof(float) && Sse.IsSupported)
        {
            FourRows((float*)from, fromStride, (float*)to, toStride);
        }
        else
        {
            for (int i = 0; i < 4; i++) Row(from + i, fromStride, to + i * toStride);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void TwoRows(double* from, nint fromStride, double* to, nint toStride)
    {
        var even = Avx.InsertVector128(
            Vector128.Load(from).ToVector256Unsafe(), Vector128.Load(from + 2 * fromStride), 1);
        var odd = Avx.InsertVector128(
            Vector128.Load(from + fromStride).ToVector256Unsafe(), Vector128.Load(from + 3 * fromStride), 1);
        Avx.UnpackLow(even, odd).Store(to);
        Avx.UnpackHigh(even, odd).Store(to + toStride);
    }

    [MethodImpl(Jit.Inline)]
    private static void FourRows(float* from, nint fromStride, float* to, nint toStride)
    {
        Vector128<float> a = Vector128.Load(from), b = Vector128.Load(from + fromStride);
        Vector128<float> c = Vector128.Load(from + 2 * fromStride), d = Vector128.Load(from + 3 * fromStride);
        Vector128<float> lowLeft = Sse.UnpackLow(a, b), lowRight = Sse.UnpackLow(c, d);
        Vector128<float> highLeft = Sse.UnpackHigh(a, b), highRight = Sse.UnpackHigh(c, d);
        Sse.MoveLowToHigh(lowLeft, lowRight).Store(to);
        Sse.MoveHighToLow(lowRight, lowLeft).Store(to + toStride);
        Sse.MoveLowToHigh(highLeft, highRight).Store(to + 2 * toStride);
        Sse.MoveHighToLow(highRight, highLeft).Store(to + 3 * toStride);
    }
}
