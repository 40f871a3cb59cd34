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
            int firstTile = Math.Max(part.TopOf(j), 0) / height * height, firstWholeRow = part.TopOf(j + width - 1);
            int lastWholeTile = width == fullWidth ? rows - height : -1;

            // The last tiles of these columns each fetch one of the next columns of B.
            int tiles = (rows - firstTile + height - 1) / height, columnToFetch = 2 * fullWidth - tiles;
            tile.A = a + (nint)firstTile * tile.Depth;
            tile.B = b + j * tile.BStride;
            tile.C = c + firstTile + j * tile.CStride;
            T* topOfNextColumns = tile.C + width * tile.CStride;
            for (int i = firstTile; i < rows; i += height, tile.A += height * tile.Depth, tile.C += height)
            {
                tile.ColumnToFetch = Math.Max(columnToFetch++, 0);
                FetchTile(i + height < rows ? tile.C + height : topOfNextColumns, tile.CStride);
                if (i < firstWholeRow) RunAcrossDiagonal(tile, Math.Min(height, rows - i), width, part.From(i, j));
                else if (i <= lastWholeTile) tile.RunWhole();
                else tile.Run(Math.Min(height, rows - i), width);
            }
        }
    }

    /// <summary>Fetches the tile of C that comes next. A hint does no harm beyond the end of the matrix.</summary>
    [MethodImpl(Jit.Inline)]
    private static void FetchTile<T>(T* c, nint stride)
    {
        for (int j = 0; j < TileShape<T>.Columns; j++, c += stride) Prefetcher.FetchShort(c, TileShape<T>.Rows);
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
