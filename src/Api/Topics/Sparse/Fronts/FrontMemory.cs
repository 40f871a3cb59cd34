using System.Runtime.InteropServices;

namespace NumLinAlg;

/// <summary>
/// The dense blocks that fronts hold until their parents have added them in. Threads may work on different fronts at
/// once. Disposal frees whatever a failure or a cancellation left behind.
/// </summary>
internal sealed unsafe class FrontMemory<T>(int fronts) : IDisposable
{
    // A great many tiny blocks can be alive at once, and the pool would round each of them up.
    private const int LeastPooledBytes = 4096;

    private readonly (nint Address, int Rows, int Columns)[] _blocks = new (nint, int, int)[fronts];

    public MatrixSpan<T> this[int front]
    {
        [MethodImpl(Jit.Inline)]
        get
        {
            var (address, rows, columns) = _blocks[front];
            return new(ref *(T*)address, rows, columns, Math.Max(rows, 1));
        }
    }

    /// <summary>Refuses a factorization that cannot fit, before any of it is allocated.</summary>
    /// <param name="entries">The predicted number of entries in the factors.</param>
    /// <param name="largestArray">The most entries that one array must hold.</param>
    /// <param name="largestFront">The order of the largest front, of which about two are alive at once.</param>
    public static void RequireRoom(long entries, long largestArray, int largestFront)
    {
        double bytes = (entries + (2.0 * largestFront * largestFront)) * sizeof(T);
        if (bytes < 1 << 24) return;
        double available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        if (bytes <= available && largestArray <= Array.MaxLength) return;
        string limit = bytes > available
            ? FormattableString.Invariant($"this process may use {available / 1e9:G3} GB")
            : $"an array holds at most {Array.MaxLength} entries";
        throw new ArgumentException(
            FormattableString.Invariant($"The factors are too large: they would have {entries} entries and need ") +
            FormattableString.Invariant($"{bytes / 1e9:0.###} GB, and {limit}. Use ConjugateGradient or Gmres."));
    }

    /// <summary>An uninitialized block for a front that has none.</summary>
    [MethodImpl(Jit.Optimize)]
    public MatrixSpan<T> Allocate(int front, int rows, int columns)
    {
        long bytes = (long)rows * columns * sizeof(T);
        void* block = bytes < LeastPooledBytes ? NativeMemory.Alloc((nuint)bytes) : WorkspacePool.Rent(bytes);
        _blocks[front] = ((nint)block, rows, columns);
        return this[front];
    }

    /// <summary>A block of zeros for a front that has none.</summary>
    [MethodImpl(Jit.Optimize)]
    public MatrixSpan<T> AllocateZeros(int front, int rows, int columns)
    {
        var block = Allocate(front, rows, columns);
        NativeMemory.Clear((void*)_blocks[front].Address, (nuint)((long)rows * columns * sizeof(T)));
        return block;
    }

    [MethodImpl(Jit.Optimize)]
    public void Free(int front)
    {
        var (address, rows, columns) = _blocks[front];
        _blocks[front] = default;
        long bytes = (long)rows * columns * sizeof(T);
        if (bytes >= LeastPooledBytes) WorkspacePool.Return((void*)address, bytes);
        else if (address != 0) NativeMemory.Free((void*)address);
    }

    public void Dispose()
    {
        for (int front = 0; front < _blocks.Length; front++) Free(front);
    }
}
