using System.Diagnostics;
using System.Runtime.Intrinsics;

namespace NumLinAlg;

/// <summary>
/// Solves with a small triangle, a tile's height of right-hand sides at a time. They are gathered into a strip, one in
/// each vector lane, so that every form of the system runs through the product's micro-kernel.
/// </summary>
internal static unsafe class StripSolver
{
    /// <summary>B ← op(A)⁻¹·B or B·op(A)⁻¹. In the strip, every form is X·U = B with U upper triangular.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Solve<T>(TriangularSystem system, ReadOnlyMatrixSpan<T> a, MatrixSpan<T> b)
        where T : INumberBase<T>
    {
        Debug.Assert(a.Rows <= Tuning.StripSolveOrder<T>());
        if (Simd.Bits == 512) Solve<T, Pack512<T>>(system, a, b);
        else if (Simd.Bits == 256) Solve<T, Pack256<T>>(system, a, b);
        else if (Simd.Bits == 128) Solve<T, Pack128<T>>(system, a, b);
        else Solve<T, Pack1<T>>(system, a, b);
    }

    [SkipLocalsInit]
    [MethodImpl(Jit.Optimize)]
    private static void Solve<T, TPack>(TriangularSystem system, ReadOnlyMatrixSpan<T> a, MatrixSpan<T> b)
        where T : INumberBase<T>
        where TPack : struct, IPack<TPack, T>
    {
        int order = a.Rows, height = TileShape<T>.Rows;
        byte* buffer = stackalloc byte[order * TileShape<T>.MostBytesPerColumn + 64];
        T* strip = (T*)(((nint)buffer + 63) & ~63);
        bool left = system.Side == Side.Left;
        bool conjugate = Scalar.IsComplex<T>() && system.Form == Transposition.ConjugateTranspose;
        nint stride = b.LeadingDimension, step = system.IsForward ? height : -height;
        fixed (T* triangle = a, sides = b)
        {
            T* u = system.AsForward(triangle, order, a.LeadingDimension, out nint earlier, out nint later);
            T* x = system.IsForward ? strip : strip + (order - 1) * height;
            var tile = new Tile<T>
            {
                A = x,
                AStep = step,
                BStep = earlier,
                BStride = later,
                CStride = step,
                Alpha = -T.One,
                Accumulate = true,
            };
            for (int done = 0, total = left ? b.Columns : b.Rows; done < total; done += height)
            {
                int count = Math.Min(height, total - done);
                int rows = (count + TPack.Count - 1) / TPack.Count * TPack.Count;
                T* source = sides + (left ? done * stride : done);
                if (left && count < height) new Span<T>(strip, order * height).Clear();
                if (left) Transposer.Copy(source, stride, strip, height, order, count);
                else Packing.Copy(source, stride, count, order, strip);

                // conj(U) is dealt with by conjugating the right-hand sides and the solutions.
                if (conjugate) Conjugate<T, TPack>(strip, order * height);

                // Four unknowns at a time: a tile subtracts the part of all earlier ones, and substitution does the
                // rest.
                for (int j = 0; j < order; j += 4)
                {
                    tile.B = u + j * later;
                    tile.C = x + j * step;
                    tile.Depth = j;
                    int width = Math.Min(4, order - j);
                    if (j > 0) tile.Run(rows, width);
                    for (int i = 0; i < rows; i += TPack.Count)
                        Substitute<T, TPack>(
                            tile.C + i, step, tile.B + j * earlier, earlier, later, width, system.UnitDiagonal);
                }

                if (conjugate) Conjugate<T, TPack>(strip, order * height);
                if (left) Transposer.Copy(strip, height, source, stride, count, order);
                else Scatter<T, TPack>(strip, source, stride, count, order);
            }
        }
    }

    /// <summary>x ← x·U⁻¹ for one register's worth of right-hand sides and a triangle of order 4 or less.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Substitute<T, TPack>(T* x, nint step, T* u, nint earlier, nint later, int order, bool unit)
        where T : INumberBase<T>
        where TPack : struct, IPack<TPack, T>
    {
        var x0 = Finish<T, TPack>(TPack.Load(x), u, x, unit);
        if (order == 1) return;
        u += later;
        x += step;
        var x1 = Finish<T, TPack>(TPack.MultiplySubtract(x0, TPack.Broadcast(*u), TPack.Load(x)), u + earlier, x, unit);
        if (order == 2) return;
        u += later;
        x += step;
        var x2 = TPack.MultiplySubtract(x0, TPack.Broadcast(*u), TPack.Load(x));
        x2 = Finish<T, TPack>(TPack.MultiplySubtract(x1, TPack.Broadcast(u[earlier]), x2), u + 2 * earlier, x, unit);
        if (order == 3) return;
        u += later;
        x += step;
        var x3 = TPack.MultiplySubtract(x0, TPack.Broadcast(*u), TPack.Load(x));
        x3 = TPack.MultiplySubtract(x1, TPack.Broadcast(u[earlier]), x3);
        Finish<T, TPack>(TPack.MultiplySubtract(x2, TPack.Broadcast(u[2 * earlier]), x3), u + 3 * earlier, x, unit);
    }

    /// <summary>
    /// Divides by the pivot, and stores and returns the unknown. A pivot that is not real needs the careful division.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static TPack Finish<T, TPack>(TPack sum, T* pivot, T* x, bool unit)
        where T : INumberBase<T>
        where TPack : struct, IPack<TPack, T>
    {
        bool isReal = !Scalar.IsComplex<T>() || Scalar.Imaginary(*pivot) == 0;
        if (!unit && isReal)
        {
            // Built as a vector: loading one from two scalar stores would stall.
            T inBothParts = Scalar.IsComplex<T>()
                ? Unsafe.BitCast<Vector128<double>, T>(Vector128.Create(Scalar.Real(*pivot)))
                : *pivot;
            sum = TPack.DivideParts(sum, TPack.Broadcast(inBothParts));
        }

        TPack.Store(x, sum);
        if (unit || isReal) return sum;
        VectorKernels<T, TPack>.Divide(x, TPack.Count, *pivot);
        return TPack.Load(x);
    }

    /// <summary>Copies a strip back to the rows of B that it came from.</summary>
    [MethodImpl(Jit.Optimize)]
    private static void Scatter<T, TPack>(T* strip, T* target, nint stride, int rows, int columns)
        where TPack : struct, IPack<TPack, T>
    {
        var mask = TPack.First(rows % TPack.Count);
        for (int j = 0; j < columns; j++, strip += TileShape<T>.Rows, target += stride)
        {
            int i = 0;
            for (; i + TPack.Count <= rows; i += TPack.Count) TPack.Store(target + i, TPack.Load(strip + i));
            if (i < rows) TPack.Store(target + i, TPack.Load(strip + i), mask);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void Conjugate<T, TPack>(T* x, int count) where TPack : struct, IPack<TPack, T>
    {
        for (int i = 0; i < count; i += TPack.Count) TPack.Store(x + i, TPack.Conjugate(TPack.Load(x + i)));
    }
}
