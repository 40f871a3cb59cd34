namespace NumLinAlg;

/// <summary>
/// (A − Σ(v·w* + w·v*))·x from one pass over the lower triangle of A, where the pairs v, w are the columns of a panel.
/// Each task writes its part of the sum to its own column, so the total does not depend on who ran first.
/// </summary>
internal readonly unsafe ref struct HermitianProduct<T>(
    ReadOnlyMatrixSpan<T> a, ReadOnlyMatrixSpan<T> panel, ReadOnlySpan<T> x, MatrixSpan<T> partials) : IJob
    where T : INumberBase<T>
{
    private readonly ReadOnlyMatrixSpan<T> _a = a, _panel = panel;
    private readonly ReadOnlySpan<T> _x = x;
    private readonly MatrixSpan<T> _partials = partials;

    [MethodImpl(Jit.Optimize)]
    public void Run(int task)
    {
        if (Simd.Bits == 512) Run<Pack512<T>>(task);
        else if (Simd.Bits == 256) Run<Pack256<T>>(task);
        else if (Simd.Bits == 128) Run<Pack128<T>>(task);
        else Run<Pack1<T>>(task);
    }

    [MethodImpl(Jit.Optimize)]
    private void Run<TPack>(int task) where TPack : struct, IPack<TPack, T>
    {
        int n = _x.Length, first = FirstColumn(task), end = FirstColumn(task + 1), groups = (end - first) / 4;
        nint stride = _a.LeadingDimension;
        _partials.Column(task).Clear();
        fixed (T* a = _a, panel = _panel, x = _x, y = _partials.Column(task))
        {
            // Alternate steps run backwards, to begin with the columns that the last one left in cache.
            for (int group = 0; group < groups; group++)
            {
                int j = first + 4 * (n % 2 == 0 ? group : groups - 1 - group);
                T* corner = a + j * stride + j;
                DiagonalBlock(corner, stride, 4, x + j, y + j);
                FourColumns<TPack>(corner + 4, stride, n - j - 4, x + j, y + j);
            }

            int rest = first + 4 * groups;
            DiagonalBlock(a + rest * stride + rest, stride, end - rest, x + rest, y + rest);

            // The tasks also share the pairs of the panel.
            var share = Team.Share(_panel.Columns, task, _partials.Columns, grain: 2);
            for (int j = share.Start.Value; j < share.End.Value; j += 2)
            {
                T* v = panel + j * (nint)_panel.LeadingDimension, w = v + _panel.LeadingDimension;
                VectorKernels<T, TPack>.AddScaled(-VectorKernels<T, TPack>.Dot(w, x, n, conjugate: true), v, y, n);
                VectorKernels<T, TPack>.AddScaled(-VectorKernels<T, TPack>.Dot(v, x, n, conjugate: true), w, y, n);
            }
        }
    }

    /// <summary>Cuts the triangle into equal areas, at multiples of four.</summary>
    private int FirstColumn(int task)
    {
        if (task == _partials.Columns) return _x.Length;
        double areaLeft = 1 - (double)task / _partials.Columns;
        return (int)(_x.Length * (1 - Math.Sqrt(areaLeft))) / 4 * 4;
    }

    /// <summary>y += A·x for a small Hermitian block, from its lower triangle.</summary>
    [MethodImpl(Jit.Inline)]
    private static void DiagonalBlock(T* a, nint stride, int order, T* x, T* y)
    {
        for (int j = 0; j < order; j++, a += stride)
        {
            T sum = Scalar.Multiply(x[j], Scalar.Real(a[j]));
            for (int i = j + 1; i < order; i++)
            {
                y[i] += a[i] * x[j];
                sum += Scalar.Conjugate(a[i]) * x[i];
            }

            y[j] += sum;
        }
    }

    /// <summary>For the block B below a diagonal block: y[4..] += B·x[..4] and y[..4] += B*·x[4..].</summary>
    [MethodImpl(Jit.Optimize)]
    private static void FourColumns<TPack>(T* b0, nint stride, int rows, T* x, T* y)
        where TPack : struct, IPack<TPack, T>
    {
        T* b1 = b0 + stride, b2 = b1 + stride, b3 = b2 + stride, xs = x + 4, ys = y + 4;
        TPack x0 = TPack.Broadcast(x[0]), x1 = TPack.Broadcast(x[1]);
        TPack x2 = TPack.Broadcast(x[2]), x3 = TPack.Broadcast(x[3]);
        TPack s0 = default, s1 = default, s2 = default, s3 = default;
        nint i = 0;
        for (nint stop = rows - TPack.Count; i <= stop; i += TPack.Count)
        {
            TPack xi = TPack.Conjugate(TPack.Load(xs + i)), entry = TPack.Load(b0 + i);
            var sum = TPack.MultiplyAdd(entry, x0, TPack.Load(ys + i));
            s0 = TPack.MultiplyAdd(entry, xi, s0);
            entry = TPack.Load(b1 + i);
            sum = TPack.MultiplyAdd(entry, x1, sum);
            s1 = TPack.MultiplyAdd(entry, xi, s1);
            entry = TPack.Load(b2 + i);
            sum = TPack.MultiplyAdd(entry, x2, sum);
            s2 = TPack.MultiplyAdd(entry, xi, s2);
            entry = TPack.Load(b3 + i);
            s3 = TPack.MultiplyAdd(entry, xi, s3);
            TPack.Store(ys + i, TPack.MultiplyAdd(entry, x3, sum));
        }

        T t0 = Scalar.Conjugate(TPack.Sum(s0)), t1 = Scalar.Conjugate(TPack.Sum(s1));
        T t2 = Scalar.Conjugate(TPack.Sum(s2)), t3 = Scalar.Conjugate(TPack.Sum(s3));
        for (; i < rows; i++)
        {
            ys[i] += b0[i] * x[0] + b1[i] * x[1] + (b2[i] * x[2] + b3[i] * x[3]);
            t0 += Scalar.Conjugate(b0[i]) * xs[i];
            t1 += Scalar.Conjugate(b1[i]) * xs[i];
            t2 += Scalar.Conjugate(b2[i]) * xs[i];
            t3 += Scalar.Conjugate(b3[i]) * xs[i];
        }

        y[0] += t0;
        y[1] += t1;
        y[2] += t2;
        y[3] += t3;
    }
}
