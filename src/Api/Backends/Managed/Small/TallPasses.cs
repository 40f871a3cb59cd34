using System.Runtime.InteropServices;

namespace NumLinAlg;

/// <summary>
/// The passes over a tall real [A b] that <see cref="NormalEquations"/> makes. Each takes a block of rows at a time,
/// copied as doubles and padded with zeros. The rows are shared out by size alone, so sums repeat exactly.
/// </summary>
[SkipLocalsInit]
internal readonly unsafe ref struct TallPasses<T> where T : INumberBase<T>
{
    // Inner products are formed for two columns against four.
    private const int TileWidth = 4;

    private readonly ReadOnlyMatrixSpan<T> _a;
    private readonly ReadOnlySpan<T> _b;
    private readonly int _height, _blocks, _tasks;

    // The columns of a block: those of A, then b, then zeros up to whole tiles.
    private readonly int _width;

    public TallPasses(ReadOnlyMatrixSpan<T> a, ReadOnlySpan<T> b)
    {
        _a = a;
        _b = b;
        _width = (a.Columns + TileWidth) & -TileWidth;
        _height = (Math.Min(a.Rows, Tuning.TallBlockRows) + Vector<double>.Count - 1) & -Vector<double>.Count;
        _blocks = (a.Rows - 1) / _height + 1;
        _tasks = Math.Min(Tuning.TallTasks((long)a.Rows * a.Columns), _blocks);
    }

    /// <summary>The most additions that a term of an inner product passes through, which bounds their error.</summary>
    public int LongestSum => _height / Vector<double>.Count + Vector<double>.Count + _blocks / _tasks + _tasks;

    /// <summary>Writes the lower triangle of AᵀA, and Aᵀb. Returns bᵀb.</summary>
    [MethodImpl(Jit.Optimize)]
    public double FormNormalEquations(MatrixSpan<double> gram, Span<double> moments)
    {
        int n = _a.Columns, size = _width * _width, length = _tasks * size;
        Span<double> sums =
            length * sizeof(double) <= Tuning.StackBytes ? stackalloc double[length] : new double[length];
        sums.Clear();
        Team.Run(_tasks, new Pass(this, default, sums));
        for (int task = 1; task < _tasks; task++) Vectors.AddScaled<double>(1, sums.Slice(task * size, size), sums);
        for (int j = 0; j < n; j++)
        {
            for (int i = j; i < n; i++) gram[i, j] = sums[i + j * _width];
            moments[j] = sums[n + j * _width];
        }

        return sums[n + n * _width];
    }

    /// <summary>Writes Aᵀr for r = b − A·x, both found in doubled precision. Returns rᵀr.</summary>
    [MethodImpl(Jit.Optimize)]
    public double FormGradient(ReadOnlySpan<double> x, Span<double> gradient)
    {
        int n = _a.Columns;
        Span<Doubled> sums = stackalloc Doubled[_tasks * (n + 1)];
        sums.Clear();
        Team.Run(_tasks, new Pass(this, x, MemoryMarshal.Cast<Doubled, double>(sums)));
        for (int k = n + 1; k < sums.Length; k++) sums[k % (n + 1)] += sums[k];
        for (int j = 0; j < n; j++) gradient[j] = sums[j].High + sums[j].Low;
        return sums[n].High + sums[n].Low;
    }

    /// <summary>Adds the inner products of two columns with four to two columns of sums.</summary>
    [MethodImpl(Jit.Optimize)]
    private static void AddTile(double* pair, double* four, nint height, double* sums, nint sumStride)
    {
        Vector<double> p0 = default, p1 = default, p2 = default, p3 = default;
        Vector<double> q0 = default, q1 = default, q2 = default, q3 = default;
        double* lastTwo = four + 2 * height;
        for (double* end = pair + height; pair < end;)
        {
            Vector<double> p = Vector.Load(pair), q = Vector.Load(pair + height);
            AddProducts(ref p0, ref q0, p, q, Vector.Load(four));
            AddProducts(ref p1, ref q1, p, q, Vector.Load(four + height));
            AddProducts(ref p2, ref q2, p, q, Vector.Load(lastTwo));
            AddProducts(ref p3, ref q3, p, q, Vector.Load(lastTwo + height));
            pair += Vector<double>.Count;
            four += Vector<double>.Count;
            lastTwo += Vector<double>.Count;
        }

        AddAcross(sums, p0, p1, p2, p3);
        AddAcross(sums + sumStride, q0, q1, q2, q3);
    }

    [MethodImpl(Jit.Inline)]
    private static void AddProducts(
        ref Vector<double> withP, ref Vector<double> withQ, Vector<double> p, Vector<double> q, Vector<double> entries)
    {
        withP = Vector.MultiplyAddEstimate(p, entries, withP);
        withQ = Vector.MultiplyAddEstimate(q, entries, withQ);
    }

    [MethodImpl(Jit.Inline)]
    private static void AddAcross(double* sums, Vector<double> a, Vector<double> b, Vector<double> c, Vector<double> d)
    {
        sums[0] += Vector.Sum(a);
        sums[1] += Vector.Sum(b);
        sums[2] += Vector.Sum(c);
        sums[3] += Vector.Sum(d);
    }

    /// <summary>Adds a block's share to the lower triangle of [A b]ᵀ·[A b].</summary>
    [MethodImpl(Jit.Optimize)]
    private void AddInnerProducts(double* block, Span<double> sums)
    {
        fixed (double* gram = sums[..(_width * _width)])
        {
            for (int j = 0; j <= _a.Columns; j += 2)
            {
                for (int i = j & -TileWidth; i < _width; i += TileWidth)
                    AddTile(block + j * _height, block + i * _height, _height, gram + i + j * _width, _width);
            }
        }
    }

    /// <summary>
    /// Adds a block's share to Aᵀr and, after it, to rᵀr. The residual overwrites b and the next column.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private void AddGradient(double* block, ReadOnlySpan<double> x, Span<Doubled> sums)
    {
        int n = _a.Columns;
        Span<double> high = Column(block, n), low = Column(block, n + 1);
        low.Clear();
        for (int j = 0; j < n; j++) DoubledKernels.AddScaled(-x[j], Column(block, j), high, low);
        for (int j = 0; j < n; j++)
        {
            var column = Column(block, j);
            sums[j] += DoubledKernels.Dot(column, high) + new Doubled(Vectors.Dot<double>(column, low));
        }

        Vectors.AddScaled<double>(1, low, high);
        sums[n] += new Doubled(Vectors.Dot<double>(high, high));
    }

    [MethodImpl(Jit.Optimize)]
    private void CopyBlock(int start, double* block)
    {
        int rows = Math.Min(_height, _a.Rows - start);
        for (int j = 0; j <= _a.Columns; j++)
        {
            var source = (j < _a.Columns ? _a.Column(j) : _b).Slice(start, rows);
            var target = Column(block, j);
            Parts.Widened(source, target).CopyTo(target);
            if (rows < _height) target[rows..].Clear();
        }
    }

    [MethodImpl(Jit.Inline)]
    private Span<double> Column(double* block, int j) => new(block + j * _height, _height);

    /// <summary>
    /// One pass: for the gradient at x, or for the inner products if x is empty. Each task has its own sums.
    /// </summary>
    private readonly ref struct Pass(TallPasses<T> rows, ReadOnlySpan<double> x, Span<double> sums) : IJob
    {
        private readonly TallPasses<T> _rows = rows;
        private readonly ReadOnlySpan<double> _x = x;
        private readonly Span<double> _sums = sums;

        public void Run(int task)
        {
            int length = _rows._height * (_rows._width + 1);
            if (length * sizeof(double) <= Tuning.StackBytes)
            {
                double* block = stackalloc double[length];
                Run(task, block);
                return;
            }

            using var scratch = new Scratch<double>(length);
            Run(task, scratch.Pointer);
        }

        [MethodImpl(Jit.Optimize)]
        private void Run(int task, double* block)
        {
            int height = _rows._height, size = _sums.Length / _rows._tasks, used = _rows._a.Columns + 1;
            var sums = _sums.Slice(task * size, size);
            new Span<double>(block + used * height, (_rows._width - used) * height).Clear();
            var share = Team.Share(_rows._blocks, task, _rows._tasks);
            for (int index = share.Start.Value; index < share.End.Value; index++)
            {
                Cancellation.ThrowIfRequested();
                _rows.CopyBlock(index * height, block);
                if (_x.IsEmpty) _rows.AddInnerProducts(block, sums);
                else _rows.AddGradient(block, _x, MemoryMarshal.Cast<double, Doubled>(sums));
            }
        }
    }
}
