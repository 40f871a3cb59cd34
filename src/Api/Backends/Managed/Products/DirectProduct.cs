using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// A·op(B) without packing, for an A that is small or that each tile of C would read only once or twice.
/// </summary>
internal static unsafe class DirectProduct
{
    /// <summary>Whether this is quicker than packing A, for a C with so many columns.</summary>
    [MethodImpl(Jit.Inline)]
    public static bool Suits<T>(ReadOnlyMatrixSpan<T> a, Transposition bForm, int columns)
    {
        // The micro-kernel cannot conjugate B.
        if (Scalar.IsComplex<T>() && bForm == Transposition.ConjugateTranspose) return false;
        if (columns <= Tuning.UnpackedTileColumns * TileShape<T>.Columns) return true;
        return !Scalar.IsComplex<T>() && IsSmall(a) && columns <= Tuning.UnpackedSmallColumns;
    }

    /// <summary>C ← α·A·B or α·A·Bᵀ, added to C if <paramref name="accumulate"/>. Nothing is empty.</summary>
    [MethodImpl(Jit.Optimize)]
    public static void Multiply<T>(
        T alpha, ReadOnlyMatrixSpan<T> a, ReadOnlyMatrixSpan<T> b, bool transposeRight, bool accumulate,
        MatrixSpan<T> c)
        where T : INumberBase<T>
    {
        if (IsSmall(a))
        {
            MultiplySmall(alpha, a, b, transposeRight, accumulate, c);
            return;
        }

        // With fewer than 8 columns the time is that of reading A.
        int tasks = Team.TasksFor(Products.Microseconds<T>((double)a.Rows * a.Columns * Math.Max(c.Columns, 8)));
        fixed (T* left = a, right = b, result = c)
        {
            var tile = new Tile<T> { A = left, B = right, C = result, Alpha = alpha, Accumulate = accumulate };
            SetStrides(ref tile, a, b, transposeRight, c);
            Team.Run(tasks, new Job<T>(tile, c.Rows, c.Columns, tasks));
        }
    }

    /// <summary>As <see cref="Multiply"/>, on this thread, for an A that is not empty and stays in cache.</summary>
    [MethodImpl(Jit.Inline)]
    public static void MultiplySmall<T>(
        T alpha, ReadOnlyMatrixSpan<T> a, ReadOnlyMatrixSpan<T> b, bool transposeRight, bool accumulate,
        MatrixSpan<T> c)
        where T : INumberBase<T>
    {
        fixed (T* left = a, right = b, result = c)
        {
            var tile = new Tile<T> { A = left, B = right, C = result, Alpha = alpha, Accumulate = accumulate };
            SetStrides(ref tile, a, b, transposeRight, c);
            if (c.Rows <= TileShape<T>.Rows && c.Columns <= TileShape<T>.Columns && !c.IsEmpty)
                tile.RunShort(c.Rows, c.Columns);
            else
                Sweep(ref tile, c.Rows, c.Columns);
        }
    }

    [MethodImpl(Jit.Inline)]
    public static bool IsSmall<T>(ReadOnlyMatrixSpan<T> a) =>
        (long)a.Rows * a.Columns * sizeof(T) <= Tuning.UnpackedOperandBytes;

    [MethodImpl(Jit.Inline)]
    private static void SetStrides<T>(
        ref Tile<T> tile, ReadOnlyMatrixSpan<T> a, ReadOnlyMatrixSpan<T> b, bool transposeRight, MatrixSpan<T> c)
        where T : INumberBase<T>
    {
        Debug.Assert(!a.IsEmpty && a.Rows == c.Rows && (transposeRight ? b.Rows : b.Columns) == c.Columns);
        (tile.AStep, tile.CStride, tile.Depth) = (a.LeadingDimension, c.LeadingDimension, a.Columns);
        (tile.BStep, tile.BStride) = transposeRight ? (b.LeadingDimension, 1) : (1, b.LeadingDimension);
    }

    /// <summary>Covers C with tiles, a row of them at a time, so that each strip of A is fetched once.</summary>
    [MethodImpl(Jit.Optimize)]
    private static void Sweep<T>(ref Tile<T> tile, int rows, int columns) where T : INumberBase<T>
    {
        T* b = tile.B, c = tile.C;
        for (int i = 0, height; i < rows; i += height, tile.A += height)
        {
            // A tile one register high waits on its loads, so four registers are cut as two and two.
            height = rows - i;
            if (height > TileShape<T>.Rows)
                height = height <= 4 * TileShape<T>.Lanes ? 2 * TileShape<T>.Lanes : TileShape<T>.Rows;
            for (int j = 0; j < columns; j += TileShape<T>.Columns)
            {
                tile.B = b + j * tile.BStride;
                tile.C = c + i + j * tile.CStride;
                tile.Run(height, Math.Min(TileShape<T>.Columns, columns - j));
            }
        }
    }

    /// <summary>Each task takes a share of the rows, and works through it in blocks.</summary>
    private readonly struct Job<T>(Tile<T> whole, int rows, int columns, int tasks) : IJob where T : INumberBase<T>
    {
        [MethodImpl(Jit.Optimize)]
        public void Run(int task)
        {
            int step = Tuning.UnpackedDepth, height = Tuning.UnpackedTileRows * TileShape<T>.Rows;
            var share = Team.Share(rows, task, tasks, TileShape<T>.Rows);
            for (int i = share.Start.Value; i < share.End.Value; i += height)
            {
                Cancellation.ThrowIfRequested();
                for (int k = 0; k < whole.Depth; k += step)
                {
                    var tile = whole;
                    tile.A += i + k * tile.AStep;
                    tile.B += k * tile.BStep;
                    tile.C += i;
                    tile.Depth = Math.Min(step, whole.Depth - k);
                    tile.Accumulate |= k > 0;
                    Sweep(ref tile, Math.Min(height, share.End.Value - i), columns);
                }
            }
        }
    }
}
