namespace NumLinAlg;

/// <summary>
/// The managed side of the batch routines in <see cref="Kernels"/>: each takes the items a <see cref="LaneGroup"/> at a
/// time through a kernel for <see cref="Lanes"/>, with its workspace on the stack.
/// </summary>
[SkipLocalsInit]
internal static unsafe class InterleavedBatch
{
    /// <inheritdoc cref="Kernels.MultiplyItems"/>
    [MethodImpl(Jit.Optimize)]
    public static void Multiply<T>(Items<T> left, Items<T> right, Items<T> product, Span<bool> done)
        where T : INumberBase<T>
    {
        var block = stackalloc Vector<double>[left.Size + right.Size + product.Size + 1];
        Vector<double>* a = Lanes.Aligned(block), b = a + left.Size, c = b + right.Size;
        nint rows = left.Rows, depth = left.Columns, columns = right.Columns;
        for (int first = 0; first < done.Length; first += Lanes.Count)
        {
            var group = new LaneGroup(first, done.Length);
            group.Load(left, a);
            group.Load(right, b);
            for (nint j = 0; j < columns; j++)
            {
                for (nint i = 0; i < rows; i++)
                {
                    Vector<double> sum = default;
                    for (nint k = 0; k < depth; k++)
                        sum = Vector.MultiplyAddEstimate(a[i + k * rows], b[k + j * depth], sum);
                    c[i + j * rows] = sum;
                }
            }

            group.Store(c, product);
        }

        done.Fill(true);
    }

    /// <inheritdoc cref="Kernels.SolveItems"/>
    [MethodImpl(Jit.Optimize)]
    public static void Solve<T>(Items<T> a, Items<T> b, Items<T> x, Span<bool> done) where T : INumberBase<T>
    {
        int n = a.Rows;
        var block = stackalloc Vector<double>[n + LaneLu.StorageLength(n) + 1];
        Vector<double>* column = Lanes.Aligned(block);
        var lu = new LaneLu(n, column + n);
        for (int first = 0; first < done.Length; first += Lanes.Count)
        {
            var group = new LaneGroup(first, done.Length);
            group.Load(a, lu.Input);
            var finished = lu.Factor<T>();
            for (int j = 0; j < b.Columns; j++)
            {
                group.Load(b, j * n, n, column);
                finished &= Lanes.AreModerate(column, n);
                finished &= lu.Solve(column, refine: true);
                group.Store(column, x, j * n, n);
            }

            group.Report(finished, done);
        }
    }

    /// <inheritdoc cref="Kernels.InvertItems"/>
    [MethodImpl(Jit.Optimize)]
    public static void Invert<T>(Items<T> a, Items<T> inverses, Span<bool> done) where T : INumberBase<T>
    {
        int n = a.Rows;
        var block = stackalloc Vector<double>[a.Size + LaneLu.StorageLength(n) + 1];
        Vector<double>* x = Lanes.Aligned(block);
        var lu = new LaneLu(n, x + a.Size);
        for (int first = 0; first < done.Length; first += Lanes.Count)
        {
            var group = new LaneGroup(first, done.Length);
            group.Load(a, lu.Input);
            var symmetric = Lanes.AreSymmetric(lu.Input, n, tolerance: 0);

            // Such a matrix may be skew-symmetric, which the method for one matrix sees to.
            var hollow = Lanes.HaveZeroDiagonal(lu.Input, n);
            var finished = lu.Factor<T>() & ~hollow;
            Lanes.SetIdentity(x, n);
            for (int j = 0; j < n; j++) lu.Solve(x + j * n, refine: false);
            group.Report(finished & lu.IsSafeInverse(x), done);
            if (Lanes.Any(symmetric)) AverageWithTranspose(x, n, symmetric);
            group.Store(x, inverses);
        }
    }

    /// <inheritdoc cref="Kernels.DeterminantsOfItems"/>
    [MethodImpl(Jit.Optimize)]
    public static void Determinants<T>(Items<T> a, Items<T> determinants, Span<bool> done) where T : INumberBase<T>
    {
        var block = stackalloc Vector<double>[LaneLu.StorageLength(a.Rows) + 1];
        var lu = new LaneLu(a.Rows, Lanes.Aligned(block));
        for (int first = 0; first < done.Length; first += Lanes.Count)
        {
            var group = new LaneGroup(first, done.Length);
            group.Load(a, lu.Input);
            var regular = lu.Factor<T>();
            var determinant = lu.Determinant(out var inRange);
            group.Store(&determinant, determinants);
            group.Report(regular & inRange, done);
        }
    }

    /// <inheritdoc cref="Kernels.CholeskyOfItems"/>
    [MethodImpl(Jit.Optimize)]
    public static void Cholesky<T>(Items<T> a, Triangle? triangle, double tolerance, Items<T> lower, Span<bool> done)
        where T : INumberBase<T>
    {
        var block = stackalloc Vector<double>[a.Size + a.Rows + 1];
        Vector<double>* factor = Lanes.Aligned(block);
        for (int first = 0; first < done.Length; first += Lanes.Count)
        {
            var group = new LaneGroup(first, done.Length);
            group.Load(a, factor);
            var valid = Lanes.Symmetrize(factor, a.Rows, triangle, tolerance);
            group.Report(valid & LaneCholesky.Factor<T>(factor, a.Rows, factor + a.Size), done);
            group.Store(factor, lower);
        }
    }

    /// <inheritdoc cref="Kernels.HermitianEigenOfItems"/>
    [MethodImpl(Jit.Optimize)]
    public static void HermitianEigen<T>(
        Items<T> a, Triangle? triangle, double tolerance, Items<double> values, Items<T> vectors, Span<bool> done)
        where T : INumberBase<T>
    {
        var block = stackalloc Vector<double>[2 * a.Size + a.Rows + 1];
        Vector<double>* work = Lanes.Aligned(block), v = work + a.Size, spectrum = v + a.Size;
        for (int first = 0; first < done.Length; first += Lanes.Count)
        {
            var group = new LaneGroup(first, done.Length);
            group.Load(a, work);
            var valid = Lanes.Symmetrize(work, a.Rows, triangle, tolerance);
            group.Report(LaneJacobi.Eigen(work, a.Rows, valid, spectrum, v), done);
            group.Store(spectrum, values);
            group.Store(v, vectors);
        }
    }

    /// <inheritdoc cref="Kernels.SvdOfItems"/>
    [MethodImpl(Jit.Optimize)]
    public static void Svd<T>(Items<T> a, Items<T> u, Items<double> values, Items<T> v, Span<bool> done)
        where T : INumberBase<T>
    {
        // A wide matrix is transposed, and its U and V change places.
        bool wide = a.Rows < a.Columns;
        int longer = Math.Max(a.Rows, a.Columns), shorter = values.Size;
        var block = stackalloc Vector<double>[2 * a.Size + shorter * shorter + shorter + 1];
        Vector<double>* given = Lanes.Aligned(block), outer = wide ? given + a.Size : given;
        Vector<double>* inner = given + 2 * a.Size, spectrum = inner + shorter * shorter;
        for (int first = 0; first < done.Length; first += Lanes.Count)
        {
            var group = new LaneGroup(first, done.Length);
            group.Load(a, given);
            for (int j = 0; wide && j < shorter; j++)
            {
                for (int i = 0; i < longer; i++) outer[i + j * longer] = given[j + i * shorter];
            }

            group.Report(LaneJacobi.Svd(outer, longer, shorter, spectrum, inner), done);
            group.Store(wide ? inner : outer, u);
            group.Store(spectrum, values);
            group.Store(wide ? outer : inner, v);
        }
    }

    private static void AverageWithTranspose(Vector<double>* x, int order, Vector<long> mask)
    {
        for (int j = 0; j < order; j++)
        {
            for (int i = j + 1; i < order; i++)
            {
                Vector<double>* below = x + i + j * order, above = x + j + i * order;
                var mean = (*below + *above) * 0.5;
                *below = Vector.ConditionalSelect(mask, mean, *below);
                *above = Vector.ConditionalSelect(mask, mean, *above);
            }
        }
    }
}
