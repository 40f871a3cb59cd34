using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace NumLinAlg;

/// <summary>
/// (High, Low) ← A·B + Low, with each entry as accurate as if found in twice the precision of double.
/// </summary>
/// <remarks>
/// Each sum starts from an offset of four times the sum of its terms' moduli (Rump, Ogita and Oishi 2008). Successive
/// partial sums are then within a factor 2, so their difference is exact, and a fused multiply-add recovers what each
/// step lost. A complex product is taken as the real one [A i·A]·[Re B; Im B], with the parts of A interleaved.
/// </remarks>
internal static unsafe class DoubledProduct
{
    private const int TileColumns = 4;

    public static void Add<T>(Matrix<T> a, Matrix<T> b, Matrix<T> high, Matrix<T> low) where T : INumberBase<T>
    {
        int tasks = Team.TasksFor((double)a.Rows * a.Columns * b.Columns / 5000);
        bool isFused = Simd.Bits > 0 && (Fma.IsSupported || AdvSimd.Arm64.IsSupported);
        if (!isFused || !double.IsFinite(Norms.MaxPart<T>(a) * Norms.MaxPart<T>(b) * 16 * a.Columns))
        {
            Team.For(tasks, task => AddByColumns(a, b, high, low, Team.Share(b.Columns, task, tasks)));
            return;
        }

        int depth = Parts.PerEntry<T>() * b.Rows, columns = (b.Columns + TileColumns - 1) / TileColumns * TileColumns;
        using var right = new Scratch<double>(depth, columns);
        right.Span[(depth * b.Columns)..].Clear();
        for (int j = 0; j < b.Columns; j++)
            Parts.Widened(b.AsReadOnlySpan().Column(j), right.Matrix.Column(j)).CopyTo(right.Matrix.Column(j));
        double* parts = right.Pointer;
        Team.For(tasks, task =>
        {
            var rows = Team.Share(a.Rows, task, tasks, grain: 8);
            MatrixSpan<T> highRows = high.AsSpan()[rows, ..], lowRows = low.AsSpan()[rows, ..];
            var left = a.AsReadOnlySpan()[rows, ..];
            if (Simd.Bits == 512) AddByTiles<T, Pack512<double>>(left, parts, highRows, lowRows);
            else if (Simd.Bits == 256) AddByTiles<T, Pack256<double>>(left, parts, highRows, lowRows);
            else AddByTiles<T, Pack128<double>>(left, parts, highRows, lowRows);
        });
    }

    /// <summary>The slow way, which needs neither a fused instruction nor room for an offset.</summary>
    private static void AddByColumns<T>(Matrix<T> a, Matrix<T> b, Matrix<T> high, Matrix<T> low, Range columns)
        where T : INumberBase<T>
    {
        var sum = new DoubledVector<T>(a.Rows);
        for (int j = columns.Start.Value; j < columns.End.Value; j++)
        {
            Cancellation.ThrowIfRequested();
            sum.Set(low.AsSpan().Column(j));
            for (int k = 0; k < a.Columns; k++) sum.Subtract(-b[k, j], a.AsReadOnlySpan().Column(k));
            DoubledMatrix<T>.Split(sum, high.AsSpan().Column(j), low.AsSpan().Column(j));
        }
    }

    /// <summary>Takes as many rows of A at a time as fill a register; b holds the parts of B, in whole tiles.</summary>
    [MethodImpl(Jit.Optimize)]
    private static void AddByTiles<T, TPack>(ReadOnlyMatrixSpan<T> a, double* b, MatrixSpan<T> high, MatrixSpan<T> low)
        where T : INumberBase<T>
        where TPack : struct, IPack<TPack, double>
    {
        int lanes = TPack.Count, height = lanes / Parts.PerEntry<T>(), depth = Parts.PerEntry<T>() * a.Columns;
        using var strip = new Scratch<double>(lanes, depth);
        double* sums = stackalloc double[TileColumns * lanes], errors = stackalloc double[TileColumns * lanes];
        for (int top = 0; top < a.Rows; top += height)
        {
            Cancellation.ThrowIfRequested();
            int rows = Math.Min(height, a.Rows - top);
            CopyParts(a[top..(top + rows), ..], strip.Matrix);
            for (int j = 0; j < high.Columns; j++)
            {
                if (j % TileColumns == 0) MultiplyTile<TPack>(strip.Pointer, b + (nint)j * depth, depth, sums, errors);
                Span<T> highs = high.Column(j)[top..], lows = low.Column(j)[top..];
                for (int i = 0, lane = j % TileColumns * lanes; i < rows; i++, lane += Parts.PerEntry<T>())
                    (highs[i], lows[i]) = Round(sums + lane, errors + lane, lows[i]);
            }
        }
    }

    [MethodImpl(Jit.Optimize)]
    private static void CopyParts<T>(ReadOnlyMatrixSpan<T> a, MatrixSpan<double> strip) where T : INumberBase<T>
    {
        if (a.Rows * Parts.PerEntry<T>() < strip.Rows) strip.Fill(0);
        for (int k = 0; k < a.Columns; k++)
        {
            var column = strip.Column(Parts.PerEntry<T>() * k);
            Parts.Widened(a.Column(k), column).CopyTo(column);
            if (Scalar.IsComplex<T>()) Parts.TimesI(column, strip.Column(2 * k + 1));
        }
    }

    /// <summary>One register of rows times four columns, as exact leading sums and the errors they leave.</summary>
    [MethodImpl(Jit.Optimize)]
    private static void MultiplyTile<TPack>(double* a, double* b, nint depth, double* sums, double* errors)
        where TPack : struct, IPack<TPack, double>
    {
        double* b1 = b + depth, b2 = b1 + depth, b3 = b2 + depth;
        TPack s0 = default, s1 = default, s2 = default, s3 = default;
        for (nint k = 0; k < depth; k++)
        {
            var x = TPack.AbsParts(TPack.Load(a + k * TPack.Count));
            TPack.AddProduct(ref s0, x, TPack.AbsParts(TPack.Broadcast(b[k])));
            TPack.AddProduct(ref s1, x, TPack.AbsParts(TPack.Broadcast(b1[k])));
            TPack.AddProduct(ref s2, x, TPack.AbsParts(TPack.Broadcast(b2[k])));
            TPack.AddProduct(ref s3, x, TPack.AbsParts(TPack.Broadcast(b3[k])));
        }

        TPack four = TPack.Broadcast(4), e0 = default, e1 = default, e2 = default, e3 = default;
        TPack offset0 = s0 *= four, offset1 = s1 *= four, offset2 = s2 *= four, offset3 = s3 *= four;
        for (nint k = 0; k < depth; k++)
        {
            var x = TPack.Load(a + k * TPack.Count);
            Accumulate(ref s0, ref e0, x, TPack.Broadcast(b[k]));
            Accumulate(ref s1, ref e1, x, TPack.Broadcast(b1[k]));
            Accumulate(ref s2, ref e2, x, TPack.Broadcast(b2[k]));
            Accumulate(ref s3, ref e3, x, TPack.Broadcast(b3[k]));
        }

        Store(sums, s0 - offset0, s1 - offset1, s2 - offset2, s3 - offset3);
        Store(errors, e0, e1, e2, e3);

        [MethodImpl(Jit.Inline)]
        static void Accumulate(ref TPack sum, ref TPack error, TPack x, TPack y)
        {
            var next = TPack.MultiplyAdd(x, y, sum);
            error += TPack.MultiplyAdd(x, y, sum - next);
            sum = next;
        }

        [MethodImpl(Jit.Inline)]
        static void Store(double* tile, TPack first, TPack second, TPack third, TPack fourth)
        {
            TPack.Store(tile, first);
            TPack.Store(tile + TPack.Count, second);
            TPack.Store(tile + 2 * TPack.Count, third);
            TPack.Store(tile + 3 * TPack.Count, fourth);
        }
    }

    /// <summary>sum + error + addend, as the nearest element and what that leaves out.</summary>
    [MethodImpl(Jit.Inline)]
    private static (T High, T Low) Round<T>(double* sum, double* error, T addend) where T : INumberBase<T>
    {
        var (real, realRest) = Doubled.ExactSum(sum[0], error[0] + Scalar.Real(addend));
        var (imaginary, imaginaryRest) =
            Scalar.IsComplex<T>() ? Doubled.ExactSum(sum[1], error[1] + Scalar.Imaginary(addend)) : default;
        T high = Scalar.FromParts<T>(real, imaginary);
        return (high, Scalar.FromParts<T>(real - Scalar.Real(high) + realRest, imaginaryRest));
    }
}
