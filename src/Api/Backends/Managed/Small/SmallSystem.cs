namespace NumLinAlg;

/// <summary>The managed side of <see cref="Kernels.TrySolveSmall"/> and <see cref="Kernels.TryInvertSmall"/>.</summary>
internal static unsafe class SmallSystem
{
    /// <summary>X ← A⁻¹·B, or A⁻¹ if <paramref name="b"/> is empty.</summary>
    [MethodImpl(Jit.Inline)]
    public static bool TrySolve<T>(ReadOnlyMatrixSpan<T> a, ReadOnlyMatrixSpan<T> b, MatrixSpan<T> x)
        where T : INumberBase<T>
    {
        if (a.Rows <= 4 && b.Columns <= 1)
        {
            fixed (T* entries = a, given = b, result = x)
            {
                if (TryTiny(a.Rows, entries, a.LeadingDimension, given, result, x.LeadingDimension)) return true;
            }
        }

        return Simd.Bits == 512 ? SmallSystem<T, Pack512<T>>.TrySolve(a, b, x)
            : Simd.Bits == 256 ? SmallSystem<T, Pack256<T>>.TrySolve(a, b, x)
            : Simd.Bits == 128 ? SmallSystem<T, Pack128<T>>.TrySolve(a, b, x)
            : SmallSystem<T, Pack1<T>>.TrySolve(a, b, x);
    }

    /// <summary>Solves for one right-hand side, or inverts if <paramref name="b"/> is null.</summary>
    [MethodImpl(Jit.Optimize)]
    private static bool TryTiny<T>(int order, T* a, nint stride, T* b, T* x, nint xStride) where T : INumberBase<T> =>
        (order, b is null) switch
        {
            (2, false) => TinySystem<T, N2>.TrySolve(a, stride, b, x),
            (3, false) => TinySystem<T, N3>.TrySolve(a, stride, b, x),
            (4, false) => TinySystem<T, N4>.TrySolve(a, stride, b, x),
            (2, true) => TinySystem<T, N2>.TryInvert(a, stride, x, xStride),
            (3, true) => TinySystem<T, N3>.TryInvert(a, stride, x, xStride),
            (4, true) => TinySystem<T, N4>.TryInvert(a, stride, x, xStride),
            _ => false,
        };
}

/// <summary>
/// Takes the steps of the general solver (scale if uneven, factor, check growth and condition, solve, refine if scaled)
/// in one block of workspace, and gives up wherever that solver would have to try something else.
/// </summary>
[SkipLocalsInit]
internal static unsafe class SmallSystem<T, TPack>
    where T : INumberBase<T>
    where TPack : struct, IPack<TPack, T>
{
    private const int Alignment = 64;

    /// <summary>X ← A⁻¹·B, or A⁻¹ if <paramref name="b"/> is empty.</summary>
    [MethodImpl(Jit.Optimize)]
    public static bool TrySolve(in ReadOnlyMatrixSpan<T> a, in ReadOnlyMatrixSpan<T> b, in MatrixSpan<T> x)
    {
        int bytes = StorageBytes(a.Rows, b.Columns);
        if (bytes > Tuning.StackBytes) return TrySolveInScratch(a, b, x, bytes);
        byte* block = stackalloc byte[bytes + Alignment];
        return TrySolve(a, b, x, (T*)(((nint)block + Alignment - 1) & -Alignment));
    }

    /// <summary>
    /// Room for the factors, for the right-hand sides unless there is just one, and for the permutation.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static int StorageBytes(int order, int columns) =>
        (columns == 1 ? 1 : 2) * RowMajorLu<T, TPack>.StorageLength(order) * sizeof(T) + order * sizeof(int);

    private static bool TrySolveInScratch(
        in ReadOnlyMatrixSpan<T> a, in ReadOnlyMatrixSpan<T> b, in MatrixSpan<T> x, int bytes)
    {
        using var scratch = new Scratch<byte>(bytes);
        return TrySolve(a, b, x, (T*)scratch.Pointer);
    }

    [MethodImpl(Jit.Inline)]
    private static bool TrySolve(in ReadOnlyMatrixSpan<T> a, in ReadOnlyMatrixSpan<T> b, in MatrixSpan<T> x, T* storage)
    {
        int length = RowMajorLu<T, TPack>.StorageLength(a.Rows);
        T* work = storage + length;
        var lu = new RowMajorLu<T, TPack>(a.Rows, storage, (int*)(b.Columns == 1 ? work : work + length));
        var sizes = lu.Load(a);
        if (!sizes.AreModerate<T>()) return false;
        return sizes.AreEven
            ? HasModerateColumns(b) && TrySolveLoaded(lu, a, sizes, FastPathLimits.Condition<T>(a.Rows), b, x, work)
            : TrySolveScaled(lu, a, sizes.ColumnsDifferMost, b, x, work);
    }

    /// <summary>Factors the matrix that has been loaded, and solves with it if κ₁ is at most the limit.</summary>
    [MethodImpl(Jit.Optimize)]
    private static bool TrySolveLoaded(
        in RowMajorLu<T, TPack> lu, in ReadOnlyMatrixSpan<T> a, in MatrixSizes sizes, double limit,
        in ReadOnlyMatrixSpan<T> b, in MatrixSpan<T> x, T* work)
    {
        lu.Factor();

        // Up to order 4 the entries cannot grow by more than 2³.
        if (a.Rows > 4 && lu.LargestOfU() > FastPathLimits.Growth(a.Rows) * sizes.Largest) return false;
        bool proven = lu.DeterminantBoundsCondition(sizes.Squares, limit);
        if (b.IsEmpty)
        {
            lu.Invert(x, work);
            return proven || IsConditionWithin(a, sizes.Squares, Norms.One<T>(x), limit);
        }

        if (!proven && !IsConditionWithin(a, sizes.Squares, lu.EstimateInverseNorm(), limit)) return false;
        Substitute(lu, b, x, work);
        return true;
    }

    [MethodImpl(Jit.Optimize)]
    private static bool TrySolveScaled(
        in RowMajorLu<T, TPack> lu, in ReadOnlyMatrixSpan<T> a, bool columnsFirst, in ReadOnlyMatrixSpan<T> b,
        in MatrixSpan<T> x, T* work)
    {
        if (!SmallEquilibration<T>.CanScale(a) || !SmallEquilibration<T>.CanScale(b)) return false;
        int n = a.Rows;
        double* factors = stackalloc double[2 * n];
        using var scratch = new Scratch<T>(n, n + 2 * b.Columns);
        MatrixSpan<T> scaled = scratch.Matrix.Slice(0, 0, n, n), residual = scratch.Matrix.Slice(0, n, n, b.Columns);
        MatrixSpan<T> correction = scratch.Matrix.Slice(0, n + b.Columns, n, b.Columns);

        var scale = new SmallEquilibration<T>(n, factors);
        scale.Apply(a, columnsFirst, scaled);
        SmallEquilibration<T>.ScaleRows(scale.Rows, b, residual);
        if (!TrySolveLoaded(lu, scaled, lu.Load(scaled), FastPathLimits.ScaledCondition<T>(), residual, x, work))
            return false;
        if (b.IsEmpty) return scale.TryUnscaleInverse(x);

        // Unscaling may magnify the small entries. One step of refinement makes each of them count (Skeel 1980).
        Products.Multiply<T>(-T.One, scaled, Transposition.None, x, Transposition.None, T.One, residual);
        Substitute(lu, residual, correction, work);
        for (int j = 0; j < x.Columns; j++) Vectors.AddScaled<T>(T.One, correction.Column(j), x.Column(j));
        if (!scale.IsSafeToUnscale(x)) return false;
        SmallEquilibration<T>.ScaleRows(scale.Columns, x, x);
        return true;
    }

    /// <summary>Whether ‖A‖₁·inverseNorm ≤ limit. Mostly ‖A‖₁ ≤ √n·‖A‖_F settles it, without a pass over A.</summary>
    private static bool IsConditionWithin(
        in ReadOnlyMatrixSpan<T> a, double squares, double inverseNorm, double limit) =>
        Math.Sqrt(a.Rows * squares) * inverseNorm <= limit || Norms.One(a) * inverseNorm <= limit;

    [MethodImpl(Jit.Inline)]
    private static void Substitute(in RowMajorLu<T, TPack> lu, in ReadOnlyMatrixSpan<T> b, in MatrixSpan<T> x, T* work)
    {
        if (b.Columns == 1) lu.Solve(b.Column(0), x.Column(0));
        else lu.Solve(b, x, work);
    }

    /// <summary>Whether each right-hand side is finite, and zero or of moderate size.</summary>
    [MethodImpl(Jit.Inline)]
    private static bool HasModerateColumns(in ReadOnlyMatrixSpan<T> b)
    {
        for (int j = 0; j < b.Columns; j++)
        {
            double sum = 0;
            foreach (T entry in b.Column(j)) sum += Scalar.Abs1(entry);
            if (!FastPathLimits.IsModerate<T>(sum) && sum != 0) return false;
        }

        return true;
    }
}
