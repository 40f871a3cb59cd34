namespace NumLinAlg;

/// <summary>Hands out uninitialized pieces of a few large arrays, for results whose total size is not known.</summary>
internal sealed class ChunkedStore<T>
{
    private const int LeastChunk = 64, MostChunk = 1 << 19;

    private T[] _chunk = [];
    private int _used;

    [MethodImpl(Jit.Optimize)]
    public ArraySegment<T> Take(int length)
    {
        if (length > _chunk.Length - _used)
        {
            int next = Math.Clamp(2 * _chunk.Length, LeastChunk, MostChunk);
            if (length > MostChunk / 8) return ResultArrays.Uninitialized<T>(length);
            (_chunk, _used) = (ResultArrays.Uninitialized<T>(Math.Max(next, length)), 0);
        }

        _used += length;
        return new ArraySegment<T>(_chunk, _used - length, length);
    }
}
