namespace NumLinAlg;

internal sealed partial class MatrixMarketReader<T>
{
    /// <summary>The shortest line of a coordinate file: an index and a line end.</summary>
    private const int LeastBytesPerEntry = 2;

    public SparseFileContents<T> ReadSparse()
    {
        if (!banner.IsCoordinate) return new(Read());
        ReadSize(sparse: true);

        // The count is only a claim, so room is made for no more than the rest of the file could hold.
        long credible = Math.Min(_expected, (scanner.Source.Remaining ?? 0) / LeastBytesPerEntry);
        int capacity = (int)Math.Min(_general ? credible : 2 * credible, int.MaxValue / 2);
        var entries = new Triplets<T>(_rows, _columns, capacity);
        ReadList(entries);
        RequireEnd();
        if (!_general) AddMirrorImages(entries);
        return new(entries.ToSparse(), MatrixFileFormat.MatrixMarket, banner.Field, FinalNotes());
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadList(Triplets<T> entries)
    {
        // Only a file that lists entries in both triangles can list one twice, and only that needs the set.
        bool listsAbove = false, listsBelow = false;
        HashSet<(int, int)>? listed = null;
        while (_seen < _expected)
        {
            var (i, j, value) = ReadCoordinate();
            if (!_general && i == j) RequireDiagonal(value);
            if (!_general && i != j && !T.IsZero(value))
            {
                (listsAbove, listsBelow) = (listsAbove || i < j, listsBelow || i > j);
                if (listsAbove && listsBelow) listed ??= PositionsOf(entries);
                listed?.Add((i, j));
                if (listed?.Contains((j, i)) is true) throw ListedInBothTriangles(i, j);
            }

            entries.Add(i, j, value);
        }
    }

    private static HashSet<(int, int)> PositionsOf(Triplets<T> entries) =>
    [
        .. Enumerable.Range(0, entries.Count).Select(k => entries[k]).Where(entry => !T.IsZero(entry.Value))
            .Select(entry => (entry.Row, entry.Column)),
    ];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddMirrorImages(Triplets<T> entries)
    {
        for (int k = 0, count = entries.Count; k < count; k++)
        {
            var (i, j, value) = entries[k];
            if (i != j) entries.Add(j, i, Mirrored(value));
        }
    }
}
