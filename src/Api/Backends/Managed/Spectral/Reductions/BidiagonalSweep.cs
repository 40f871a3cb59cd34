namespace NumLinAlg;

/// <summary>
/// The one pass over A in a step of <see cref="Bidiagonalization"/>. For each column it finds an entry of
/// y = τ·(A − L·R*)*·u, from that an entry of z, the conjugate of the first row after reflection, and then, while the
/// column is still in cache, adds its part of A·z. The first column is left out of that sum.
/// </summary>
/// <param name="a">The columns to the right of the one just reduced.</param>
/// <param name="u">The left reflector.</param>
/// <param name="tau">Its factor.</param>
/// <param name="right">R, followed by the two columns that receive y and z.</param>
/// <param name="overlaps">L*·u.</param>
/// <param name="row">The conjugate of the first row of L.</param>
/// <param name="partials">A column for each task's part of A·z.</param>
internal readonly unsafe ref struct BidiagonalSweep<T>(
    ReadOnlyMatrixSpan<T> a, ReadOnlySpan<T> u, T tau, MatrixSpan<T> right, ReadOnlySpan<T> overlaps,
    ReadOnlySpan<T> row, MatrixSpan<T> partials) : IJob
    where T : INumberBase<T>
{
    private readonly ReadOnlyMatrixSpan<T> _a = a;
    private readonly ReadOnlySpan<T> _u = u, _overlaps = overlaps, _row = row;
    private readonly MatrixSpan<T> _right = right, _partials = partials;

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
        var share = Team.Share(_a.Columns, task, _partials.Columns, grain: 4);
        int first = share.Start.Value, count = share.End.Value - first, rows = _a.Rows, groups = count / 4;
        _partials.Column(task).Clear();
        if (count == 0) return;
        Span<T> ys = _right.Column(_row.Length)[share], zs = _right.Column(_row.Length + 1)[share];
        ys.Clear();
        zs.Clear();
        nint stride = _a.LeadingDimension;
        InlineArray4<T> dotStore = default, weightStore = default;
        T* dots = (T*)&dotStore, weights = (T*)&weightStore;
        fixed (T* a = _a[.., share], u = _u, y = ys, z = zs, right = _right[share, ..], sum = _partials.Column(task))
        {
            for (int j = 0; j < _row.Length; j++)
            {
                T* column = right + j * (nint)_right.LeadingDimension;
                VectorKernels<T, TPack>.AddScaled(-_overlaps[j], column, y, count);
                VectorKernels<T, TPack>.AddScaled(-_row[j], column, z, count);
            }

            // Four columns stream in from memory while the four before them are added in from cache. Alternate steps
            // run backwards, to begin with the columns that the last one left in cache.
            T* previous = null;
            for (int group = 0; group < groups; group++)
            {
                int j = 4 * (rows % 2 == 0 ? group : groups - 1 - group);
                T* current = a + j * stride;
                DotAndAdd<TPack>(current, group == 0 ? current : previous, stride, rows, u, dots, weights, sum);
                for (int k = 0; k < 4; k++) weights[k] = Finish(dots[k], current[k * stride], y + j + k, z + j + k);
                if (first + j == 0) weights[0] = T.Zero;
                previous = current;
            }

            for (int k = 0; k < 4 && groups > 0; k++)
                VectorKernels<T, TPack>.AddScaled(weights[k], previous + k * stride, sum, rows);
            for (int j = 4 * groups; j < count; j++)
            {
                T* column = a + j * stride;
                T weight = Finish(VectorKernels<T, TPack>.Dot(column, u, rows, conjugate: true), *column, y + j, z + j);
                if (first + j > 0) VectorKernels<T, TPack>.AddScaled(weight, column, sum, rows);
            }
        }
    }

    /// <summary>
    /// Completes one entry each of y and z, given column*·u and the top of the column, and returns that of z.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private T Finish(T dot, T top, T* y, T* z)
    {
        *y = tau * (*y + dot);
        return *z += Scalar.Conjugate(top) - *y;
    }

    /// <summary>dots ← B*·u and sum ← sum + C·weights, for blocks B and C of four columns.</summary>
    [MethodImpl(Jit.Optimize)]
    private static void DotAndAdd<TPack>(T* b, T* c, nint stride, int rows, T* u, T* dots, T* weights, T* sum)
        where TPack : struct, IPack<TPack, T>
    {
        TPack w0 = TPack.Broadcast(weights[0]), w1 = TPack.Broadcast(weights[1]);
        TPack w2 = TPack.Broadcast(weights[2]), w3 = TPack.Broadcast(weights[3]);
        TPack s0 = default, s1 = default, s2 = default, s3 = default;
        nint twice = 2 * stride, thrice = 3 * stride;
        T* end = u + rows;
        for (T* stop = end - TPack.Count; u <= stop; u += TPack.Count)
        {
            var ui = TPack.Conjugate(TPack.Load(u));
            s0 = TPack.MultiplyAdd(TPack.Load(b), ui, s0);
            s1 = TPack.MultiplyAdd(TPack.Load(b + stride), ui, s1);
            s2 = TPack.MultiplyAdd(TPack.Load(b + twice), ui, s2);
            s3 = TPack.MultiplyAdd(TPack.Load(b + thrice), ui, s3);
            var total = TPack.MultiplyAdd(TPack.Load(c), w0, TPack.Load(sum));
            total = TPack.MultiplyAdd(TPack.Load(c + stride), w1, total);
            total = TPack.MultiplyAdd(TPack.Load(c + twice), w2, total);
            TPack.Store(sum, TPack.MultiplyAdd(TPack.Load(c + thrice), w3, total));
            b += TPack.Count;
            c += TPack.Count;
            sum += TPack.Count;
        }

        T t0 = Scalar.Conjugate(TPack.Sum(s0)), t1 = Scalar.Conjugate(TPack.Sum(s1));
        T t2 = Scalar.Conjugate(TPack.Sum(s2)), t3 = Scalar.Conjugate(TPack.Sum(s3));
        for (; u < end; u++, b++, c++, sum++)
        {
            t0 += Scalar.Conjugate(b[0]) * *u;
            t1 += Scalar.Conjugate(b[stride]) * *u;
            t2 += Scalar.Conjugate(b[twice]) * *u;
            t3 += Scalar.Conjugate(b[thrice]) * *u;
            *sum += c[0] * weights[0] + c[stride] * weights[1] + (c[twice] * weights[2] + c[thrice] * weights[3]);
        }

        dots[0] = t0;
        dots[1] = t1;
        dots[2] = t2;
        dots[3] = t3;
    }
}
