namespace NumLinAlg;

/// <summary>Writes delimited text, avoiding each spelling that the reader would find ambiguous.</summary>
internal static class DelimitedWriter
{
    public static void Write<T>(ByteSink sink, Matrix<T> a, MatrixWriteOptions options) where T : INumberBase<T>
    {
        char point = options.DecimalSeparator ?? '.', delimiter = options.Delimiter ?? (point == ',' ? ';' : ',');
        if (a.IsEmpty) sink.WriteComment('#', DelimitedPreamble.DescribeEmpty(a.Rows, a.Columns));
        sink.WriteComment('#', options.Comment);
        if (a.IsEmpty) return;
        if (delimiter == ':') sink.Write("sep=:\n");

        var labels = options.RowLabels is [_, ..] ? options.RowLabels : null;
        bool hasHeader = options.ColumnNames is [_, ..];
        if (hasHeader) WriteHeader(sink, options.ColumnNames!, hasCorner: labels is not null, delimiter);

        // A lone 1,5 would be two cells.
        bool quoted = a.Columns == 1 && point == ',';
        var entries = a.AsReadOnlySpan();
        for (int i = 0; i < a.Rows; i++)
        {
            if (labels is not null) sink.Write(RowLabel(labels[i], hasHeader) + delimiter);
            if (quoted) sink.Write('"');
            for (int j = 0; j < a.Columns; j++, sink.Done++)
            {
                if (j > 0) sink.Write(delimiter);
                WriteEntry(sink, entries[i, j], point, delimiter);
                if (i == 0 && j == 0 && !hasHeader && CountsColumns(a)) sink.Write($"{point}0");
            }

            if (quoted) sink.Write('"');
            sink.Write('\n');
        }
    }

    private static void WriteHeader(ByteSink sink, IReadOnlyList<string> names, bool hasCorner, char delimiter)
    {
        if (hasCorner) sink.Write($"\"\"{delimiter}");
        sink.Write(string.Join(delimiter, names.Select(LabelText.Write)) + "\n");
    }

    /// <summary>A row number needs no guard under a header, whose empty corner shows that it is a label.</summary>
    private static string RowLabel(string label, bool hasHeader) =>
        hasHeader && new SampleCell(label, ',') is { Count: >= 0, HasLeadingZero: false }
            ? LabelText.Quote(label)
            : LabelText.Write(label);

    /// <summary>Whether the first row is 0, 1, 2 and so on, which would pass for a header from pandas.</summary>
    private static bool CountsColumns<T>(Matrix<T> a) where T : INumberBase<T> =>
        Element<T>.IsFloating && !Element<T>.IsComplex && a.Columns > 1 &&
        Enumerable.Range(0, a.Columns).All(j => a[0, j] == T.CreateChecked(j));

    private static void WriteEntry<T>(ByteSink sink, T x, char point, char delimiter) where T : INumberBase<T>
    {
        if (x is Complex z)
        {
            // NumPy reads only j; MATLAB and Excel read both i and j.
            WriteEntry(sink, z.Real, point, delimiter);
            if (!double.IsNegative(z.Imaginary) || double.IsNaN(z.Imaginary)) sink.Write('+');
            WriteEntry(sink, z.Imaginary, point, delimiter);
            sink.Write('j');
            return;
        }

        var text = sink.WriteNumber(x);
        if ((point == '.' && delimiter != ';') || text.IndexOf((byte)'.') is not (>= 0 and var mark)) return;
        text[mark] = (byte)point;

        // Three decimals could be a group of thousands; four cannot.
        if (text.Length - mark == 4) sink.Write('0');
    }
}
