namespace NumLinAlg;

/// <summary>Collects the rows, or the columns, of one front after another, and knows the place of each.</summary>
internal sealed class FrontLines(int order)
{
    // A place is valid only if the list agrees with it, so nothing has to be cleared between fronts.
    private readonly int[] _lines = new int[order], _places = new int[order], _found = new int[order];
    private readonly ChunkedStore<int> _store = new();

    public int Count { get; private set; }

    public int this[int line] => _places[line];

    public void Clear() => Count = 0;

    /// <summary>Adds a line, unless it is there already.</summary>
    [MethodImpl(Jit.Inline)]
    public void Add(int line)
    {
        if (_places[line] < Count && _lines[_places[line]] == line) return;
        _places[line] = Count;
        _lines[Count++] = line;
    }

    [MethodImpl(Jit.Optimize)]
    public void Add(ReadOnlySpan<int> lines)
    {
        foreach (int line in lines) Add(line);
    }

    /// <summary>
    /// Sorts all but the first so many lines, so that neighbours stay together, and gives a lasting copy.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public ArraySegment<int> Finish(int unsorted)
    {
        _lines.AsSpan(unsorted..Count).Sort();
        for (int k = unsorted; k < Count; k++) _places[_lines[k]] = k;
        var copy = _store.Take(Count);
        _lines.AsSpan(0, Count).CopyTo(copy);
        return copy;
    }

    /// <summary>The places of some lines, valid until the next call.</summary>
    [MethodImpl(Jit.Optimize)]
    public ReadOnlySpan<int> PlacesOf(ReadOnlySpan<int> lines)
    {
        for (int k = 0; k < lines.Length; k++) _found[k] = _places[lines[k]];
        return _found.AsSpan(0, lines.Length);
    }
}
