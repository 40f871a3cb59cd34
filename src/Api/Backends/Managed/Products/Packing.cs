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
        double imaginarySign = conjugate ? -1 : 1, signOfI = conjugateRight ? -1 : 1;
        bool scaled = factor != Complex.One;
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
                    for (int i = 0; i < count; i++, from += rowStep)
                    {
                        var entry = new Complex(from->Real, imaginarySign * from->Imaginary);
                        if (scaled) entry *= factor;
                        to[i] = entry;
                        to[i + height] = new Complex(-signOfI * entry.Imaginary, signOfI * entry.Real);
                    }
                }
            }
        }
    }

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
