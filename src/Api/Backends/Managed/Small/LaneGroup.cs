using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// The items of a batch that share the lanes: as many as fit, from <paramref name="first"/> on, of
/// <paramref name="count"/> in all. Spare lanes repeat the last item.
/// </summary>
[method: MethodImpl(Jit.Inline)]
internal readonly unsafe struct LaneGroup(int first, int count)
{
    private readonly int _items = Math.Min(Lanes.Count, count - first);

    /// <summary>Interleaves whole items.</summary>
    [MethodImpl(Jit.Inline)]
    public void Load<T>(Items<T> batch, Vector<double>* target) where T : INumberBase<T> =>
        Load(batch, 0, batch.Size, target);

    /// <summary>Interleaves <paramref name="length"/> entries of each item, from <paramref name="start"/> on.</summary>
    [MethodImpl(Jit.Optimize)]
    public void Load<T>(Items<T> batch, int start, int length, Vector<double>* target) where T : INumberBase<T>
    {
        int size = batch.Size;
        Debug.Assert(start + length <= size);
        fixed (T* entries = batch.Entries.Slice(first * size, _items * size))
        {
            // Two lanes at a time, as every vector has an even number.
            for (int lane = 0; lane < Lanes.Count; lane += 2)
            {
                T* even = entries + start + (nint)Math.Min(lane, _items - 1) * size;
                T* odd = entries + start + (nint)Math.Min(lane + 1, _items - 1) * size;
                double* pair = (double*)target + lane;
                for (nint i = 0; i < length; i++, pair += Lanes.Count)
                    (pair[0], pair[1]) = (Scalar.Real(even[i]), Scalar.Real(odd[i]));
            }
        }
    }

    /// <summary>The reverse of loading whole items.</summary>
    [MethodImpl(Jit.Inline)]
    public void Store<T>(Vector<double>* source, Items<T> batch) where T : INumberBase<T> =>
        Store(source, batch, 0, batch.Size);

    /// <summary>The reverse of loading part of each item.</summary>
    [MethodImpl(Jit.Optimize)]
    public void Store<T>(Vector<double>* source, Items<T> batch, int start, int length) where T : INumberBase<T>
    {
        int size = batch.Size;
        Debug.Assert(start + length <= size);
        fixed (T* entries = batch.Entries.Slice(first * size, _items * size))
        {
            for (int lane = 0; lane < _items; lane++)
            {
                T* item = entries + start + (nint)lane * size;
                double* entry = (double*)source + lane;

                // Adding 0 turns −0 into 0. The sign of a zero is all that a step meant for other lanes can change.
                for (nint i = 0; i < length; i++, entry += Lanes.Count) item[i] = Scalar.FromReal<T>(*entry + 0.0);
            }
        }
    }

    /// <summary>Records which of these items are finished.</summary>
    [MethodImpl(Jit.Inline)]
    public void Report(Vector<long> finished, Span<bool> done)
    {
        for (int lane = 0; lane < _items; lane++) done[first + lane] = finished[lane] != 0;
    }
}
