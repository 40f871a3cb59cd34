namespace NumLinAlg;

/// <summary>Writes a general Matrix Market file, as an array or as a list of coordinates.</summary>
internal static class MatrixMarketWriter
{
    public static void Write<T>(ByteSink sink, Matrix<T> a, MatrixWriteOptions options) where T : INumberBase<T>
    {
        WriteHeader<T>(sink, a.Rows, a.Columns, options.Coordinate ? CountListed(a) : null, options.Comment);
        for (int j = 0; j < a.Columns && a.Rows > 0; j++)
        {
            var column = a.AsReadOnlySpan().Column(j);
            for (int i = 0; i < column.Length; i++, sink.Done++)
            {
                if (!options.Coordinate) WriteValue(sink, column[i]);
                else if (IsListed(column[i])) WriteCoordinate(sink, i, j, column[i]);
            }
        }
    }

    public static void Write<T>(ByteSink sink, SparseMatrix<T> a, MatrixWriteOptions options) where T : INumberBase<T>
    {
        WriteHeader<T>(sink, a.Rows, a.Columns, a.NonZeros, options.Comment);
        foreach (var (i, j, value) in a.EnumerateEntries())
        {
            WriteCoordinate(sink, i, j, value);
            sink.Done++;
        }
    }

    /// <summary>The coordinate form has a count of the entries listed, and the array form none.</summary>
    private static void WriteHeader<T>(ByteSink sink, int rows, int columns, long? listed, string? comment)
        where T : INumberBase<T>
    {
        string field = Element<T>.IsComplex ? "complex" : Element<T>.IsInteger ? "integer" : "real";
        sink.Write($"%%MatrixMarket matrix {(listed is null ? "array" : "coordinate")} {field} general\n");
        sink.WriteComment('%', comment);
        sink.Write($"{rows} {columns}{(listed is null ? "" : $" {listed}")}\n");
    }

    private static void WriteCoordinate<T>(ByteSink sink, int i, int j, T value) where T : INumberBase<T>
    {
        WriteNumber(sink, i + 1, ' ');
        WriteNumber(sink, j + 1, ' ');
        WriteValue(sink, value);
    }

    private static void WriteValue<T>(ByteSink sink, T value) where T : INumberBase<T>
    {
        if (value is Complex z)
        {
            WriteNumber(sink, z.Real, ' ');
            WriteNumber(sink, z.Imaginary, '\n');
        }
        else
        {
            WriteNumber(sink, value, '\n');
        }
    }

    private static void WriteNumber<T>(ByteSink sink, T x, char after) where T : INumberBase<T>
    {
        sink.WriteNumber(x);
        sink.Write(after);
    }

    private static long CountListed<T>(Matrix<T> a) where T : INumberBase<T>
    {
        long count = 0;
        for (int j = 0; j < a.Columns && a.Rows > 0; j++)
        {
            foreach (T x in a.AsReadOnlySpan().Column(j)) count += IsListed(x) ? 1 : 0;
        }

        return count;
    }

    /// <summary>A negative zero is listed too, so that its sign comes back.</summary>
    private static bool IsListed<T>(T x) where T : INumberBase<T> =>
        x is Complex z ? IsListed(z.Real) || IsListed(z.Imaginary) : !T.IsZero(x) || T.IsNegative(x);
}
