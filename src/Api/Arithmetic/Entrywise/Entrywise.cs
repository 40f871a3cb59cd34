namespace NumLinAlg;

/// <summary>Runs the <see cref="EntrywiseKernels"/> over matrices; threads share the columns of a large one.</summary>
internal static class Entrywise
{
    /// <summary>The matrix of aᵢⱼ ∘ bᵢⱼ, after checking that the shapes agree.</summary>
    public static Matrix<T> Combine<T>(BinaryOperation operation, Matrix<T> left, Matrix<T> right)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(left);
        ArgumentNullException.ThrowIfNull(right);
        Require.SameShape<T, T>(Describe(operation), left, right, nameof(right));
        return Broadcast<T>(operation, left, right);
    }

    /// <summary>The matrix of aᵢⱼ ∘ y.</summary>
    public static Matrix<T> Combine<T>(BinaryOperation operation, Matrix<T> a, T y) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a);
        return Broadcast(operation, a, ReadOnlyMatrixSpan<T>.OfColumn(new ReadOnlySpan<T>(in y)));
    }

    /// <summary>The vector of xᵢ ∘ yᵢ, after checking that the lengths agree.</summary>
    public static T[] Combine<T>(BinaryOperation operation, ReadOnlySpan<T> x, ReadOnlySpan<T> y)
        where T : INumberBase<T>
    {
        Require.SameLength(Describe(operation), x.Length, y.Length, nameof(y));
        var result = ResultArrays.Uninitialized<T>(x.Length);
        EntrywiseKernels.Combine(operation, x, y, result);
        return result;
    }

    /// <summary>The vector of xᵢ ∘ y.</summary>
    public static T[] Combine<T>(BinaryOperation operation, ReadOnlySpan<T> x, T y) where T : INumberBase<T>
    {
        var result = ResultArrays.Uninitialized<T>(x.Length);
        EntrywiseKernels.Combine(operation, x, y, result);
        return result;
    }

    /// <summary>A ∘ B, where a B of one row or one column, or both, is repeated to the shape of A.</summary>
    public static Matrix<T> Broadcast<T>(BinaryOperation operation, ReadOnlyMatrixSpan<T> a, ReadOnlyMatrixSpan<T> b)
        where T : INumberBase<T>
    {
        var result = Matrix.Uninitialized<T>(a.Rows, a.Columns);
        Broadcast(operation, a, b, result.AsSpan());
        return result;
    }

    /// <summary>The same, written to a result that may be one of the operands.</summary>
    public static void Broadcast<T>(
        BinaryOperation operation, ReadOnlyMatrixSpan<T> a, ReadOnlyMatrixSpan<T> b, MatrixSpan<T> result)
        where T : INumberBase<T>
    {
        if (a.IsEmpty) return;
        int tasks = TasksFor(a, a.Columns);
        Team.Run(tasks, new BroadcastJob<T>(operation, a, b, result, tasks));
    }

    /// <summary>The matrix that a kernel makes of A; it may be given any run of entries, on any thread.</summary>
    public static Matrix<TResult> Transform<T, TResult>(Matrix<T> a, Action<ReadOnlySpan<T>, Span<TResult>> kernel)
        where T : INumberBase<T>
        where TResult : INumberBase<TResult>
    {
        ArgumentNullException.ThrowIfNull(a);
        var result = Matrix.Uninitialized<TResult>(a.Rows, a.Columns);
        int tasks = TasksFor<T>(a, a.Columns);
        if (!a.IsEmpty) Team.Run(tasks, new TransformJob<T, TResult>(kernel, a, result, tasks));
        return result;
    }

    /// <summary>The vector that a kernel makes of x.</summary>
    public static TResult[] Transform<T, TResult>(ReadOnlySpan<T> x, Action<ReadOnlySpan<T>, Span<TResult>> kernel)
    {
        var result = ResultArrays.Uninitialized<TResult>(x.Length);
        kernel(x, result);
        return result;
    }

    /// <summary>How many tasks are worth making from one pass over A that splits into so many parts at most.</summary>
    public static int TasksFor<T>(ReadOnlyMatrixSpan<T> a, int parts) =>
        Scalar.IsFloating<T>() && parts > 1
            ? Math.Min(parts, Team.TasksFor((double)a.Rows * a.Columns / Tuning.EntriesPerMicrosecond))
            : 1;

    /// <summary>Completes "Cannot … shapes".</summary>
    public static string Describe(BinaryOperation operation) => operation switch
    {
        BinaryOperation.Add => "add",
        BinaryOperation.Subtract => "subtract",
        BinaryOperation.Multiply => "multiply entry by entry",
        _ => "divide entry by entry",
    };

    private readonly ref struct BroadcastJob<T>(
        BinaryOperation operation, ReadOnlyMatrixSpan<T> a, ReadOnlyMatrixSpan<T> b, MatrixSpan<T> result, int tasks)
        : IJob
        where T : INumberBase<T>
    {
        private readonly ReadOnlyMatrixSpan<T> _a = a, _b = b;
        private readonly MatrixSpan<T> _result = result;

        public void Run(int task)
        {
            var share = Team.Share(_a.Columns, task, tasks);
            ReadOnlyMatrixSpan<T> a = _a[.., share], b = _b.Columns == _a.Columns ? _b[.., share] : _b;
            var result = _result[.., share];
            bool flat = a.IsContiguous && b.IsContiguous && result.IsContiguous;
            if (flat && b.Rows == a.Rows && b.Columns == a.Columns)
                EntrywiseKernels.Combine(operation, a.Flat, b.Flat, result.Flat);
            else if (flat && b.Rows == 1 && b.Columns == 1)
                EntrywiseKernels.Combine(operation, a.Flat, b[0, 0], result.Flat);
            else
                RunByColumns(a, b, result);
        }

        private void RunByColumns(ReadOnlyMatrixSpan<T> a, ReadOnlyMatrixSpan<T> b, MatrixSpan<T> result)
        {
            for (int j = 0; j < a.Columns; j++)
            {
                Cancellation.Poll(j);
                var y = b.Column(b.Columns == 1 ? 0 : j);
                if (y.Length == a.Rows) EntrywiseKernels.Combine(operation, a.Column(j), y, result.Column(j));
                else EntrywiseKernels.Combine(operation, a.Column(j), y[0], result.Column(j));
            }
        }
    }

    private readonly ref struct TransformJob<T, TResult>(
        Action<ReadOnlySpan<T>, Span<TResult>> kernel, ReadOnlyMatrixSpan<T> a, MatrixSpan<TResult> result, int tasks)
        : IJob
    {
        private readonly ReadOnlyMatrixSpan<T> _a = a;
        private readonly MatrixSpan<TResult> _result = result;

        public void Run(int task)
        {
            var share = Team.Share(_a.Columns, task, tasks);
            var a = _a[.., share];
            var result = _result[.., share];
            if (a.IsContiguous) kernel(a.Flat, result.Flat);
            else for (int j = 0; j < a.Columns; j++) kernel(a.Column(j), result.Column(j));
        }
    }
}
