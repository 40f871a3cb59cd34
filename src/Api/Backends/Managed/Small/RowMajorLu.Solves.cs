namespace NumLinAlg;

internal readonly unsafe partial struct RowMajorLu<T, TPack>
{
    /// <summary>The factors as other kernels see them, by columns: (L·U)ᵀ.</summary>
    private ReadOnlyMatrixSpan<T> Transposed => new(ref *_rows, (int)_order, (int)_order, (int)_stride);

    /// <summary>x ← A⁻¹·b, for vectors that do not overlap.</summary>
    [MethodImpl(Jit.Optimize)]
    public void Solve(ReadOnlySpan<T> b, Span<T> solution)
    {
        nint n = _order, stride = _stride;
        fixed (T* given = b[..(int)n], x = solution[..(int)n])
        {
            for (nint i = 0; i < n; i++) x[i] = given[_source[i]];
            for (nint start = 0; start < n; start += Panel)
            {
                nint end = Math.Min(start + Panel, n), far = end - start == Panel ? InRegisters(start) : 0;
                T* row = Row(start);
                if (far > 0) SubtractProducts(row, stride, x, far, x + start);
                for (nint i = start; i < end; i++, row += stride)
                {
                    T sum = x[i];
                    for (nint j = far; j < i; j++) sum = T.MultiplyAddEstimate(-row[j], x[j], sum);
                    x[i] = sum;
                }
            }

            for (nint end = n; end > 0; end -= Panel)
            {
                nint start = Math.Max(end - Panel, 0), far = end - start == Panel ? InRegisters(n - end) : 0;
                if (far > 0) SubtractProducts(Row(start) + n - far, stride, x + n - far, far, x + start);
                T* row = Row(end - 1);
                for (nint i = end - 1; i >= start; i--, row -= stride)
                {
                    T sum = x[i];
                    for (nint j = n - far - 1; j > i; j--) sum = T.MultiplyAddEstimate(-row[j], x[j], sum);
                    x[i] = Scalar.Quotient(sum, row[i]);
                }
            }
        }
    }

    /// <summary>X ← A⁻¹·B. <paramref name="work"/> has room for <see cref="StorageLength"/> entries.</summary>
    [MethodImpl(Jit.Optimize)]
    public void Solve(in ReadOnlyMatrixSpan<T> b, in MatrixSpan<T> x, T* work)
    {
        int n = (int)_order, chunk = WholePanels(n);
        PadWithIdentity();
        for (int start = 0; start < b.Columns; start += chunk)
        {
            int width = Math.Min(chunk, b.Columns - start);
            Clear(work);
            for (int j = 0; j < width; j++)
            {
                var column = b.Column(start + j);
                for (nint i = 0; i < n; i++) work[i * _stride + j] = column[_source[i]];
            }

            for (nint k = 0; k < n; k += Panel) SubstituteForward(work, k, width);
            SubstituteBackward(work, width);
            fixed (T* solutions = x.Column(start))
                Transposer.Copy(work, _stride, solutions, x.LeadingDimension, width, n);
        }
    }

    /// <summary>X ← U⁻¹·L⁻¹·P. <paramref name="work"/> has room for <see cref="StorageLength"/> entries.</summary>
    [MethodImpl(Jit.Optimize)]
    public void Invert(in MatrixSpan<T> x, T* work)
    {
        nint n = _order, stride = _stride;
        PadWithIdentity();
        Clear(work);
        for (nint i = 0; i < n; i++) work[i * stride + i] = T.One;

        // L⁻¹ is lower triangular, so its rows end with their panel.
        for (nint k = 0; k < n; k += Panel) SubstituteForward(work, k, k + Panel);
        SubstituteBackward(work, n);
        fixed (T* inverse = x)
        {
            for (nint j = 0; j < n; j++)
            {
                T* column = inverse + (nint)_source[j] * x.LeadingDimension, entry = work + j;
                for (nint i = 0; i < n; i++, entry += stride) column[i] = *entry;
            }
        }
    }

    /// <summary>The estimate of ‖A⁻¹‖₁ that the general solver would make, in a few solves.</summary>
    public double EstimateInverseNorm()
    {
        var factors = this;
        var work = new T[_order];
        return NormEstimator.OneNorm<T>(work.Length, work.Length, (b, x, adjoint) =>
        {
            if (adjoint) factors.SolveAdjoint(b, x, work);
            else factors.Solve(b, x);
        });
    }

    /// <summary>How many of so many known entries of x are worth taking in registers, the furthest first.</summary>
    [MethodImpl(Jit.Inline)]
    private static nint InRegisters(nint known) => known < 2 * TPack.Count ? 0 : known & -TPack.Count;

    /// <summary>Subtracts from four sums the products of four rows with x, over whole registers.</summary>
    [MethodImpl(Jit.Optimize)]
    private static void SubtractProducts(T* rows, nint stride, T* x, nint length, T* sums)
    {
        T* row1 = rows + stride, row2 = row1 + stride, row3 = row2 + stride;
        TPack sum0 = default, sum1 = default, sum2 = default, sum3 = default;
        for (nint j = 0; j < length; j += TPack.Count)
        {
            var known = TPack.Load(x + j);
            TPack.AddProduct(ref sum0, TPack.Load(rows + j), known);
            TPack.AddProduct(ref sum1, TPack.Load(row1 + j), known);
            TPack.AddProduct(ref sum2, TPack.Load(row2 + j), known);
            TPack.AddProduct(ref sum3, TPack.Load(row3 + j), known);
        }

        sums[0] -= TPack.Sum(sum0);
        sums[1] -= TPack.Sum(sum1);
        sums[2] -= TPack.Sum(sum2);
        sums[3] -= TPack.Sum(sum3);
    }

    /// <summary>x ← A⁻*·b, as the conjugate of A⁻ᵀ·conj(b).</summary>
    private void SolveAdjoint(ReadOnlySpan<T> b, Span<T> x, Span<T> work)
    {
        for (int i = 0; i < work.Length; i++) work[i] = Scalar.Conjugate(b[i]);
        var column = MatrixSpan<T>.OfColumn(work);
        TriangularSolver.Solve(Side.Left, Triangle.Lower, Transposition.None, unitDiagonal: false, Transposed, column);
        TriangularSolver.Solve(Side.Left, Triangle.Upper, Transposition.None, unitDiagonal: true, Transposed, column);
        for (int i = 0; i < work.Length; i++) x[_source[i]] = Scalar.Conjugate(work[i]);
    }

    /// <summary>Completes the last panel with rows of the identity.</summary>
    [MethodImpl(Jit.Inline)]
    private void PadWithIdentity()
    {
        int padded = WholePanels((int)_order);
        for (nint i = _order; i < padded; i++)
        {
            for (nint j = padded - Panel; j < padded; j++) Row(i)[j] = i == j ? T.One : T.Zero;
        }
    }

    [MethodImpl(Jit.Inline)]
    private void Clear(T* work)
    {
        for (nint i = 0, length = StorageLength((int)_order); i < length; i += TPack.Count)
            TPack.Store(work + i, default);
    }

    [MethodImpl(Jit.Inline)]
    private void SubstituteForward(T* work, nint k, nint width) =>
        RowBlock<T, TPack>.Forward(Row(k) + k, work + k * _stride, _stride, width, _order - k - Panel);

    [MethodImpl(Jit.Inline)]
    private void SubstituteBackward(T* work, nint width)
    {
        for (nint k = WholePanels((int)_order) - Panel; k >= 0; k -= Panel)
            RowBlock<T, TPack>.Backward(Row(k) + k, work + k * _stride, _stride, width, k);
    }
}
