namespace NumLinAlg;

/// <summary>Plane rotations between the columns of a triangular factor and one vector, copying as they go.</summary>
internal static unsafe class FactorRotations
{
    /// <summary>(x, result) ← (c·x + s·y, c·y − conj(s)·x). The result may be y itself.</summary>
    [MethodImpl(Jit.Optimize)]
    public static void Rotate<T>(Givens<T> rotation, Span<T> x, ReadOnlySpan<T> y, Span<T> result)
        where T : INumberBase<T>
    {
        fixed (T* p = x, q = y[..x.Length], r = result[..x.Length])
        {
            if (Simd.Bits == 512) Rotate<T, Pack512<T>>(rotation, p, q, r, x.Length);
            else if (Simd.Bits == 256) Rotate<T, Pack256<T>>(rotation, p, q, r, x.Length);
            else if (Simd.Bits == 128) Rotate<T, Pack128<T>>(rotation, p, q, r, x.Length);
            else Rotate<T, Pack1<T>>(rotation, p, q, r, x.Length);
        }
    }

    /// <summary>Rotates each column of a lower triangle, from the last to the first, into a vector of zeros.</summary>
    public static void SweepBackward<T>(
        ReadOnlySpan<Givens<T>> rotations, ReadOnlyMatrixSpan<T> lower, MatrixSpan<T> result) where T : INumberBase<T>
    {
        int tasks = Team.TasksFor((double)lower.Rows * lower.Rows * sizeof(T) / 200_000);
        Team.Run(tasks, new Job<T>(rotations, lower, result, tasks));
    }

    // The tail is masked rather than scalar, so that no entry depends on how the rows are shared out.
    [MethodImpl(Jit.Optimize)]
    private static void Rotate<T, TPack>(Givens<T> rotation, T* x, T* y, T* result, int n)
        where T : INumberBase<T>
        where TPack : struct, IPack<TPack, T>
    {
        TPack cosine = TPack.Broadcast(Scalar.FromReal<T>(rotation.C)), sine = TPack.Broadcast(rotation.S);
        TPack back = TPack.Conjugate(sine), u, v;
        nint i = 0;
        for (; i + TPack.Count <= n; i += TPack.Count)
        {
            u = TPack.Load(x + i);
            v = TPack.Load(y + i);
            TPack.Store(x + i, TPack.MultiplyAdd(v, sine, u * cosine));
            TPack.Store(result + i, TPack.MultiplySubtract(u, back, v * cosine));
        }

        if (i == n) return;
        var mask = TPack.First(n - (int)i);
        u = TPack.Load(x + i, mask);
        v = TPack.Load(y + i, mask);
        TPack.Store(x + i, TPack.MultiplyAdd(v, sine, u * cosine), mask);
        TPack.Store(result + i, TPack.MultiplySubtract(u, back, v * cosine), mask);
    }

    /// <summary>Rows do not interact, so each task takes a band of them, of equal area.</summary>
    private readonly ref struct Job<T>(
        ReadOnlySpan<Givens<T>> rotations, ReadOnlyMatrixSpan<T> lower, MatrixSpan<T> result, int tasks) : IJob
        where T : INumberBase<T>
    {
        private readonly ReadOnlySpan<Givens<T>> _rotations = rotations;
        private readonly ReadOnlyMatrixSpan<T> _lower = lower;
        private readonly MatrixSpan<T> _result = result;

        [MethodImpl(Jit.Optimize)]
        public void Run(int task)
        {
            int top = Cut(task), bottom = Cut(task + 1);
            using var vector = new Scratch<T>(bottom - top);
            vector.Span.Clear();
            for (int j = bottom - 1; j >= 0; j--)
            {
                int first = Math.Max(j, top);
                Rotate(
                    _rotations[j], vector.Span[(first - top)..], _lower.Column(j)[first..], _result.Column(j)[first..]);
            }
        }

        private int Cut(int task) => (int)(_lower.Rows * Math.Sqrt((double)task / tasks));
    }
}
