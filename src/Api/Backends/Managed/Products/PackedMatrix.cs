namespace NumLinAlg;

/// <summary>
/// The left operand of products, rearranged in the order that the micro-kernel reads it (Goto and van de Geijn 2008):
/// blocks of <see cref="BlockDepth"/> columns, each cut into panels one tile high. A complex entry a is stored as the
/// real block [a, i·a], so that the real kernel does complex products at full speed (Van Zee's 1m method, 2020).
/// </summary>
internal readonly unsafe struct PackedMatrix<T>(T* storage, int rows, int depth) where T : INumberBase<T>
{
    /// <summary>The value of <c>firstRow</c> that updates all of C.</summary>
    public const int Whole = int.MinValue / 4;

    public static int BlockDepth => Tuning.PackedDepth<T>();

    public static int BlockRows => PanelRows * Tuning.PackedPanels;

    public static int PanelRows
    {
        [MethodImpl(Jit.Inline)]
        get => Scalar.IsComplex<T>() ? TileShape<double>.Rows / 2 : TileShape<T>.Rows;
    }

    private static int Parts => Scalar.IsComplex<T>() ? 2 : 1;

    /// <summary>The elements of storage that a packed matrix takes.</summary>
    public static int Length(int rows, int depth) => Require.Size(Padded(rows), depth * Parts);

    /// <summary>
    /// Stores op(A), which has this matrix's shape. A complex matrix also absorbs the factor, and the conjugation of
    /// the right operands to come; a real one ignores both.
    /// </summary>
    public void Pack(ReadOnlyMatrixSpan<T> a, Transposition form, T complexFactor, bool conjugateRight = false)
    {
        bool transposed = form != Transposition.None;
        nint rowStep = transposed ? a.LeadingDimension : 1, depthStep = transposed ? 1 : a.LeadingDimension;
        fixed (T* origin = a)
        {
            for (int k = 0; k < depth; k += BlockDepth)
            {
                int count = Math.Min(BlockDepth, depth - k);
                T* source = origin + k * depthStep, target = Block(0, k, count);
                if (Scalar.IsComplex<T>())
                {
                    Packing.Expand(
                        (Complex*)source, rowStep, depthStep, rows, count, (Complex*)target,
                        form == Transposition.ConjugateTranspose, Scalar.ToComplex(complexFactor), conjugateRight);
                }
                else if (transposed) Packing.Transpose(source, rowStep, rows, count, target);
                else Packing.Copy(source, depthStep, rows, count, target);
            }
        }
    }

    /// <summary>
    /// C ← α·A·B, or C + α·A·B, on this thread, for the entries (i, j) with i ≥ <paramref name="firstRow"/> + j.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public void Multiply(double alpha, ReadOnlyMatrixSpan<T> b, bool accumulate, MatrixSpan<T> c, int firstRow = Whole)
    {
        fixed (T* right = b, result = c)
        {
            for (int i = Math.Max(firstRow, 0) / PanelRows * PanelRows; i < rows; i += BlockRows)
            {
                for (int k = 0; k < depth; k += BlockDepth)
                {
                    Cancellation.ThrowIfRequested();
                    int count = Math.Min(BlockDepth, depth - k), height = Math.Min(BlockRows, rows - i);
                    var tile = new Tile<T>
                    {
                        A = Block(i, k, count),
                        AStep = PanelRows,
                        B = right + k,
                        BStep = 1,
                        BStride = b.LeadingDimension,
                        C = result + i,
                        CStride = c.LeadingDimension,
                        Depth = count,
                        Alpha = Scalar.FromReal<T>(alpha),
                        Accumulate = accumulate || k > 0,
                        Padded = true,
                    };
                    int slope = firstRow == Whole ? 0 : Parts, first = slope * (firstRow - i);
                    if (Scalar.IsComplex<T>()) TileSweep.Run(AsReal(tile), 2 * height, c.Columns, first, slope);
                    else TileSweep.Run(tile, height, c.Columns, first, slope);
                }
            }
        }
    }

    private static Tile<double> AsReal(in Tile<T> tile) => new()
    {
        A = (double*)tile.A,
        AStep = 2 * tile.AStep,
        B = (double*)tile.B,
        BStep = 1,
        BStride = 2 * tile.BStride,
        C = (double*)tile.C,
        CStride = 2 * tile.CStride,
        Depth = 2 * tile.Depth,
        Alpha = Scalar.Real(tile.Alpha),
        Accumulate = tile.Accumulate,
        Padded = true,
    };

    private static int Padded(int rows) => (rows + PanelRows - 1) / PanelRows * PanelRows;

    private T* Block(int row, int column, int count) =>
        storage + Parts * ((nint)column * Padded(rows) + (nint)row * count);
}
