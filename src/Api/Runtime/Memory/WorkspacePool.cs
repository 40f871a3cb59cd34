using System.Runtime.InteropServices;

namespace NumLinAlg;

/// <summary>
/// The memory behind <see cref="Scratch{T}"/>. The shared array pool will not do: it keeps a buffer for every thread
/// that ever asked, rounds up to a power of two, and neither aligns nor pins. This one keeps a bounded total.
/// </summary>
internal static unsafe class WorkspacePool
{
    public const long MostIdleBytes = 96L << 20;
    private const int SmallestBlock = 1024, Alignment = 64;

    // Idle blocks of each size form a list threaded through their first bytes.
    private static readonly nint[] s_idle = new nint[64 * 4];
    private static readonly Lock s_lock = new();
    private static long s_idleBytes;

    public static long IdleBytes => Volatile.Read(ref s_idleBytes);

    /// <summary>Tests set this to fill rented memory with NaN, which exposes any read before a write.</summary>
    public static bool Poison { get; set; }

    public static void* Rent(long bytes)
    {
        int sizeClass = SizeClass(ref bytes);
        void* block;
        lock (s_lock) block = Pop(sizeClass, bytes);
        if (block is null)
        {
            block = NativeMemory.AlignedAlloc((nuint)bytes, Alignment);
            if (Switches.AdvisePages) Pages.Prepare(block, bytes);
        }

        if (Poison) NativeMemory.Fill(block, (nuint)bytes, 0xFF);
        return block;
    }

    public static void Return(void* block, long bytes)
    {
        int sizeClass = SizeClass(ref bytes);
        if (bytes > MostIdleBytes / 2)
        {
            NativeMemory.AlignedFree(block);
            return;
        }

        lock (s_lock)
        {
            // Make room by dropping the largest idle blocks, so that sizes no longer in use cannot fill the pool.
            for (int victim = s_idle.Length - 1; s_idleBytes + bytes > MostIdleBytes;)
            {
                if (s_idle[victim] == 0) victim--;
                else NativeMemory.AlignedFree(Pop(victim, BytesOf(victim)));
            }

            *(nint*)block = s_idle[sizeClass];
            s_idle[sizeClass] = (nint)block;
            s_idleBytes += bytes;
        }
    }

    private static void* Pop(int sizeClass, long bytes)
    {
        var block = (nint*)s_idle[sizeClass];
        if (block is null) return null;
        s_idle[sizeClass] = *block;
        s_idleBytes -= bytes;
        return block;
    }

    /// <summary>Rounds up to one of four sizes between successive powers of two.</summary>
    private static int SizeClass(ref long bytes)
    {
        long last = Math.Max(bytes, SmallestBlock) - 1;
        int shift = BitOperations.Log2((ulong)last) - 2;
        int sizeClass = 4 * shift + (int)(last >> shift) - 4;
        bytes = BytesOf(sizeClass);
        return sizeClass;
    }

    private static long BytesOf(int sizeClass) => (sizeClass % 4 + 5L) << (sizeClass / 4);
}
