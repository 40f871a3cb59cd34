using System.IO.Compression;

namespace NumLinAlg;

/// <summary>
/// Reads one array of a .npz archive, or the sparse matrix that SciPy's save_npz spreads over several.
/// </summary>
internal static class NpzReader
{
    private const string Extension = ".npy";

    public static IMatrixReader<T> Read<T>(Archive archive, MatrixReadOptions options) where T : INumberBase<T>
    {
        ZipArchiveEntry[] arrays =
            [.. archive.Members.Where(member => member.FullName.EndsWith(Extension, StringComparison.Ordinal))];
        if (arrays is [])
        {
            throw new MatrixFormatException(
                null, "this zip archive is neither .xlsx nor .npz; unpack it, or save the sheet as .xlsx or CSV");
        }

        string[] sparseParts = ["format", "shape", "data"];
        if (options.Name is null && sparseParts.All(name => arrays.Any(member => NameOf(member) == name)))
            return ReadScipyMatrix<T>(archive, options);

        var choice = new NameChoice(options.Name, "array");
        ZipArchiveEntry[] chosen = [.. arrays.Where(member => choice.Offer(NameOf(member)))];
        choice.Settle();
        var array = ReadMember<T>(archive, chosen[0], options);
        return new StoredArray<T>(array.Matrix, MatrixFileFormat.Npz, array.Field, [.. array.Notes]);
    }

    private static string NameOf(ZipArchiveEntry member) => member.FullName[..^Extension.Length];

    private static MatrixFileContents<T> ReadMember<T>(
        Archive archive, ZipArchiveEntry member, MatrixReadOptions options) where T : INumberBase<T>
    {
        using var content = archive.Open(member);
        return NpyReader.Read<T>(content, options);
    }

    private static StoredTriplets<T> ReadScipyMatrix<T>(Archive archive, MatrixReadOptions options)
        where T : INumberBase<T>
    {
        string layout = ReadLayout(archive, Member("format"));
        if (Indices("shape") is not [>= 0 and var rows, >= 0 and var columns]) throw Triplets<T>.Inconsistent();
        var data = ReadMember<T>(archive, Member("data"), options);
        if (data.Matrix.Columns != 1) throw Triplets<T>.Inconsistent();
        T[] values = data.Matrix.Column(0);
        var entries = layout == "coo"
            ? FromCoordinates(rows, columns, Indices("row"), Indices("col"), values)
            : Triplets<T>.FromCompressed(rows, columns, Indices("indptr"), Indices("indices"), values, layout == "csr");
        return new(entries, MatrixFileFormat.Npz, data.Field, [.. data.Notes], options);

        ZipArchiveEntry Member(string name) =>
            archive.Members.FirstOrDefault(member => member.FullName == name + Extension) ??
            throw new MatrixFormatException(null, $"the sparse matrix lacks the array '{name}'");

        int[] Indices(string name) => ReadMember<int>(archive, Member(name), options).Matrix is { Columns: 1 } vector
            ? vector.Column(0)
            : throw Triplets<T>.Inconsistent();
    }

    /// <summary>The layout is saved as an array of one string, whose three letters end the member.</summary>
    private static string ReadLayout(Archive archive, ZipArchiveEntry member)
    {
        using var content = archive.Open(member);
        string text = Encoding.Latin1.GetString(content.Peek(1)).Replace("\0", "");
        return text is [.., _, _, _] && text[^3..] is "csr" or "csc" or "coo"
            ? text[^3..]
            : throw new MatrixFormatException(null, "the sparse matrix is not CSR, CSC or COO; save a.tocsr() instead");
    }

    private static Triplets<T> FromCoordinates<T>(int rows, int columns, int[] row, int[] column, T[] values)
        where T : INumberBase<T>
    {
        if (row.Length != values.Length || column.Length != values.Length) throw Triplets<T>.Inconsistent();
        var entries = new Triplets<T>(rows, columns, values.Length);
        for (int k = 0; k < values.Length; k++) entries.Add(row[k], column[k], values[k]);
        return entries;
    }
}
