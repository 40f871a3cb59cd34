namespace NumLinAlg;

/// <summary>
/// The macro-kernel: covers a block of C with tiles, a few columns at a time, from a packed block of A.
/// </summary>
internal static unsafe class TileSweep
{
    /// <summary>
    /// Updates the entries (i, j) with i ≥ firstRow + slope·j. B is read where it lies: a few of its columns are as
    /// contiguous as a packed panel would be.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public static void Run<T>(Tile<T> tile, int rows, int columns, int firstRow, int slope) where T : INumberBase<T>
    {
        int height = TileShape<T>.Rows, fullWidth = TileShape<T>.Columns;
        T* a = tile.A, b = tile.B, c = tile.C;
        for (int j = 0; j < columns && firstRow < rows; j += fullWidth, firstRow += slope * fullWidth)
        {
            int width = Math.Min(fullWidth, columns - j), pending = Math.Min(fullWidth, columns - j - width);
            tile.B = b + j * tile.BStride;
            for (int i = Math.Max(firstRow, 0) / height * height; i < rows; i += height)
            {
                // Each tile fetches one of the next columns of B.
                if (pending > 0) Prefetcher.Fetch(tile.B + (width + --pending) * tile.BStride, tile.Depth);
                tile.A = a + (nint)i * tile.Depth;
                tile.C = c + i + j * tile.CStride;
                for (int column = 0; column < width; column++) Prefetcher.Fetch(tile.C + column * tile.CStride, height);
                if (i >= firstRow + slope * (width - 1)) tile.Run(Math.Min(height, rows - i), width);
                else RunAcrossDiagonal(tile, Math.Min(height, rows - i), width, firstRow - i, slope);
            }
        }
    }

    [SkipLocalsInit]
    [MethodImpl(Jit.Optimize)]
    private static void RunAcrossDiagonal<T>(Tile<T> tile, int rows, int columns, int firstRow, int slope)
        where T : INumberBase<T>
    {
        byte* buffer = stackalloc byte[3 * 8 * Prefetcher.CacheLine];
        T* c = tile.C, product = (T*)buffer;
        nint stride = tile.CStride;
        bool accumulate = tile.Accumulate;
        tile.C = product;
        (tile.CStride, tile.Accumulate) = (TileShape<T>.Rows, false);
        tile.Run(TileShape<T>.Rows, columns);
        for (int j = 0; j < columns; j++, firstRow += slope, c += stride, product += TileShape<T>.Rows)
        {
            for (int i = Math.Max(firstRow, 0); i < rows; i++) c[i] = accumulate ? c[i] + product[i] : product[i];
        }
    }
}
