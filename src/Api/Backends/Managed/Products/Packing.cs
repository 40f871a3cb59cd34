using System.Runtime.Intrinsics;

namespace NumLinAlg;

/// <summary>
/// Fills one block of a <see cref="PackedMatrix{T}"/> from a rows×depth source, with zeros below the last row.
/// </summary>
internal static unsafe class Packing
{
    // Columns are copied a few at a time, so that both the reads and the writes run along whole cache lines.
    private const int Group = 8;

    /// <summary>From real columns that lie <paramref name="stride"/> apart.</summary>
    public static void Copy<T>(T* source, nint stride, int rows, int depth, T* target) where T : INumberBase<T>
    {
        if (Simd.Bits == 512) Copy<T, Pack512<T>>(source, stride, rows, depth, target);
        else if (Simd.Bits == 256) Copy<T, Pack256<T>>(source, stride, rows, depth, target);
        else if (Simd.Bits == 128) Copy<T, Pack128<T>>(source, stride, rows, depth, target);
        else Copy<T, Pack1<T>>(source, stride, rows, depth, target);
    }

    /// <summary>From real rows that lie <paramref name="stride"/> apart.</summary>
    [MethodImpl(Jit.Optimize)]
    public static void Transpose<T>(T* source, nint stride, int rows, int depth, T* target) where T : INumberBase<T>
    {
        int height = TileShape<T>.Rows;
        for (int i = 0; i < rows; i += height, target += height * depth)
        {
            if (rows - i < height) new Span<T>(target, height * depth).Clear();
            Transposer.Copy(source + i * stride, stride, target, height, depth, Math.Min(height, rows - i));
        }
    }

    /// <summary>
    /// Stores each complex entry a, times the factor, beside i·a, or −i·a to conjugate the right operand.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public static void Expand(
        Complex* source, nint rowStep, nint depthStep, int rows, int depth, Complex* target,
        bool conjugate, Complex factor, bool conjugateRight)
    {
        int height = PackedMatrix<Complex>.PanelRows;
        bool scaled = factor != Complex.One, inPairs = Simd.Bits >= 256 && rowStep == 1 && !scaled && !conjugate;

        // i·(x + iy) = −y + ix: the parts change places, and one changes its sign bit.
        var conjugation = Vector128.Create(0, conjugate ? -0.0 : 0);
        var rotation = conjugateRight ? Vector128.Create(0, -0.0) : Vector128.Create(-0.0, 0);
        if (rows % height != 0)
            new Span<Complex>(target + rows / height * height * 2 * depth, 2 * height * depth).Clear();
        int group = rowStep == 1 ? Group : depth;
        for (int first = 0; first < depth; first += group)
        {
            for (int top = 0; top < rows; top += height)
            {
                int count = Math.Min(height, rows - top);
                for (int k = first; k < Math.Min(first + group, depth); k++)
                {
                    Complex* from = source + top * rowStep + k * depthStep;
                    Complex* to = target + 2 * (top * depth + k * height);
                    int i = 0;
                    for (; inPairs && i + 2 <= count; i += 2, from += 2)
                    {
                        var pair = Vector256.Load((double*)from);
                        pair.Store((double*)(to + i));
                        var swapped = Vector256.Shuffle(pair, Vector256.Create(1, 0, 3, 2));
                        (swapped ^ Vector256.Create(rotation)).Store((double*)(to + i + height));
                    }

                    for (; i < count; i++, from += rowStep)
                    {
                        var entry = Vector128.Load((double*)from) ^ conjugation;
                        if (scaled) entry = Times(entry, factor);
                        entry.Store((double*)(to + i));
                        (Vector128.Shuffle(entry, Vector128.Create(1, 0)) ^ rotation).Store((double*)(to + i + height));
                    }
                }
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private static Vector128<double> Times(Vector128<double> entry, Complex factor) =>
        Unsafe.BitCast<Complex, Vector128<double>>(new Complex(entry[0], entry[1]) * factor);

    [MethodImpl(Jit.Optimize)]
    private static void Copy<T, TPack>(T* source, nint stride, int rows, int depth, T* target)
        where T : INumberBase<T>
        where TPack : struct, IPack<TPack, T>
    {
        int height = TileShape<T>.Rows, width = TPack.Count;
        for (int first = 0; first < depth; first += Group)
        {
            int count = Math.Min(Group, depth - first);
            for (int top = 0; top < rows; top += height)
            {
                T* from = source + top + first * stride, to = target + (nint)top * depth + first * height;
                int rowsLeft = rows - top;
                bool isFull = rowsLeft >= height;
                for (int k = 0; k < count && isFull; k++, from += stride, to += height)
                {
                    TPack.Store(to, TPack.Load(from));
                    TPack.Store(to + width, TPack.Load(from + width));
                    if (TileShape<T>.Packs > 2) TPack.Store(to + 2 * width, TPack.Load(from + 2 * width));
                }

                for (int k = 0; k < count && !isFull; k++, from += stride, to += height)
                {
                    for (int i = 0; i < height; i += width)
                        TPack.Store(to + i, TPack.Load(from + i, TPack.First(rowsLeft - i)));
                }
            }
        }
    }
}
