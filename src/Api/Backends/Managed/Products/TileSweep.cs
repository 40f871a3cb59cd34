namespace NumLinAlg;

/// <summary>
/// The macro-kernel: covers a block of C with tiles. It takes a tile's width of columns of B, which then stay in the
/// first cache, and runs down the panels of a packed block of A.
/// </summary>
internal static unsafe class TileSweep
{
    /// <summary>
    /// Updates a part of the rows×columns block of C at whose corner <paramref name="tile"/> points. A few columns of B
    /// are as contiguous as a packed panel would be, so B keeps its layout.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public static void Run<T>(Tile<T> tile, int rows, int columns, Trapezoid part) where T : INumberBase<T>
    {
        int height = TileShape<T>.Rows, fullWidth = TileShape<T>.Columns;
        T* a = tile.A, b = tile.B, c = tile.C;
        for (int j = 0; j < columns && part.TopOf(j) < rows; j += fullWidth)
        {
            int width = Math.Min(fullWidth, columns - j);
            int toFetch = Math.Min(fullWidth, columns - j - width);
            int firstTile = Math.Max(part.TopOf(j), 0) / height * height, firstWholeRow = part.TopOf(j + width - 1);
            tile.B = b + j * tile.BStride;
            for (int i = firstTile; i < rows; i += height)
            {
                // Each tile fetches one of the next columns of B, and its own part of C, which it needs last.
                if (toFetch > 0) Prefetcher.Fetch(tile.B + (width + --toFetch) * tile.BStride, tile.Depth);
                tile.A = a + (nint)i * tile.Depth;
                tile.C = c + i + j * tile.CStride;
                for (int column = 0; column < width; column++) Prefetcher.Fetch(tile.C + column * tile.CStride, height);

                if (i >= firstWholeRow) tile.Run(Math.Min(height, rows - i), width);
                else RunAcrossDiagonal(tile, Math.Min(height, rows - i), width, part.From(i, j));
            }
        }
    }

    /// <summary>
    /// Computes a whole tile into a buffer, and takes from it just the entries that belong to the part.
    /// </summary>
    [SkipLocalsInit]
    [MethodImpl(Jit.Optimize)]
    private static void RunAcrossDiagonal<T>(Tile<T> tile, int rows, int columns, Trapezoid part)
        where T : INumberBase<T>
    {
        byte* buffer = stackalloc byte[TileShape<T>.MostColumns * TileShape<T>.MostBytesPerColumn];
        T* c = tile.C, product = (T*)buffer;
        nint stride = tile.CStride;
        bool accumulate = tile.Accumulate;
        tile.C = product;
        (tile.CStride, tile.Accumulate) = (TileShape<T>.Rows, false);
        tile.Run(TileShape<T>.Rows, columns);
        for (int j = 0; j < columns; j++, c += stride, product += TileShape<T>.Rows)
        {
            for (int i = Math.Max(part.TopOf(j), 0); i < rows; i++) c[i] = accumulate ? c[i] + product[i] : product[i];
        }
    }
}
