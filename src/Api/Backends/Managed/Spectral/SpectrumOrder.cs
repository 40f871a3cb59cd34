namespace NumLinAlg;

/// <summary>Sorts eigenvalues or singular values together with their vectors.</summary>
internal static class SpectrumOrder
{
    /// <summary>Sorts the values, and moves the columns of each matrix that is not empty to match.</summary>
    public static void Sort<T>(Span<double> values, bool descending, MatrixSpan<T> first, MatrixSpan<T> second)
        where T : INumberBase<T>
    {
        using var scratch = new Scratch<int>(values.Length);
        var source = scratch.Span;
        for (int i = 0; i < source.Length; i++) source[i] = i;
        if (descending) Vectors.Scale(-1.0, values);
        values.Sort(source);
        if (descending) Vectors.Scale(-1.0, values);

        // Each cycle of the permutation is followed once, by exchanges.
        for (int start = 0; start < source.Length; start++)
        {
            int place = start;
            while (source[place] != start)
            {
                int next = source[place];
                if (!first.IsEmpty) Vectors.Swap(first.Column(place), first.Column(next));
                if (!second.IsEmpty) Vectors.Swap(second.Column(place), second.Column(next));
                (source[place], place) = (place, next);
            }

            source[place] = place;
        }
    }
}
