using System.Buffers.Binary;
using System.Text.RegularExpressions;

namespace NumLinAlg;

/// <summary>
/// The header of a .npy file, versions 1 to 3, as the documentation of numpy.lib.format describes it.
/// </summary>
/// <param name="Type">NumPy's code for the entries, without the byte order: f8, c16, i4 and so on.</param>
/// <param name="BigEndian">Whether the most significant byte of a number comes first.</param>
/// <param name="ByColumns">Whether the entries are in Fortran order.</param>
/// <param name="Rows">The length of the first dimension.</param>
/// <param name="Columns">The length of the second dimension, or 1.</param>
internal sealed partial record NpyHeader(string Type, bool BigEndian, bool ByColumns, int Rows, int Columns)
{
    /// <summary>NumPy's own limit; the header of a plain array takes about a hundred bytes.</summary>
    private const int LongestHeader = 10_000;
    private const int Alignment = 64;

    public int EntrySize => BinaryNumbers.SizeOf(Type);

    public MatrixField Field => Type[0] switch
    {
        'f' => MatrixField.Real,
        'c' => MatrixField.Complex,
        _ => MatrixField.Integral,
    };

    private static ReadOnlySpan<byte> Magic => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    public static bool IsAt(ByteSource source) => source.Peek(Magic.Length).StartsWith(Magic);

    public static NpyHeader Read(ByteSource source, MatrixReadOptions options)
    {
        string text = ReadText(source);
        Match type = TypeEntry().Match(text), order = OrderEntry().Match(text), shape = ShapeEntry().Match(text);
        if (!type.Success || !order.Success || !shape.Success)
            throw Fault("the .npy header lacks a valid descr, fortran_order or shape");

        string code = type.Groups["code"].Value;
        if (code.StartsWith('O')) throw Fault("the array holds Python objects; save it with a numeric dtype");
        if (!type.Groups["code"].Success) throw Fault("the array is structured; save it with a plain numeric dtype");
        if (code is not ("b1" or "i1" or "i2" or "i4" or "i8" or "u1" or "u2" or "u4" or "u8" or "f2" or "f4" or "f8"
            or "c8" or "c16"))
        {
            throw Fault($"the dtype {CellText.Quote(code)} is not supported; use astype(float) or astype(complex)");
        }

        BigInteger[] lengths =
            [.. shape.Groups["length"].Captures.Select(c => BigInteger.Parse(c.Value, CultureInfo.InvariantCulture))];
        if (lengths.Length is not (1 or 2)) throw Fault($"the array has {lengths.Length} dimensions, not 1 or 2");
        BigInteger rows = lengths[0], columns = lengths.Length == 2 ? lengths[1] : 1;
        options.RequireSize(rows, columns, line: null);
        bool bigEndian =
            type.Groups["order"].Value switch { ">" => true, "<" => false, _ => !BitConverter.IsLittleEndian };
        return new NpyHeader(code, bigEndian, order.Groups[1].Value == "True", (int)rows, (int)columns);
    }

    public void Write(ByteSink sink)
    {
        string text = $"{{'descr': '{(EntrySize == 1 ? '|' : BigEndian ? '>' : '<')}{Type}', " +
            $"'fortran_order': {ByColumns}, 'shape': ({Rows}, {Columns}), }}";
        int start = Magic.Length + 4, length = ((start + text.Length) / Alignment + 1) * Alignment - start;
        sink.Write([.. Magic, 1, 0, (byte)length, (byte)(length >> 8)]);
        sink.Write(text.PadRight(length - 1) + "\n");
    }

    private static string ReadText(ByteSource source)
    {
        if (!IsAt(source)) throw Fault("the file does not start as a .npy file does");
        var head = source.Peek(12 + LongestHeader);
        if (head.Length < 12) throw Fault("the file ends inside the .npy header");
        if (head[6] is < 1 or > 3) throw Fault($"version {head[6]}.{head[7]} of the .npy format is not known");
        var (start, length) = head[6] == 1
            ? (10, BinaryPrimitives.ReadUInt16LittleEndian(head[8..]))
            : (12, BinaryPrimitives.ReadUInt32LittleEndian(head[8..]));
        if (length > LongestHeader)
            throw Fault($"a .npy header of {length} bytes is over the limit of {LongestHeader}");
        if (start + length > head.Length) throw Fault("the file ends inside the .npy header");
        source.Advance(start + (int)length);
        return Encoding.Latin1.GetString(head.Slice(start, (int)length));
    }

    private static MatrixFormatException Fault(string cause) => new(null, cause);

    [GeneratedRegex("""['"]descr['"]\s*:\s*(?:['"](?<order>[<>|=]?)(?<code>[^'"]+)['"]|[\[({])""")]
    private static partial Regex TypeEntry();

    [GeneratedRegex("""['"]fortran_order['"]\s*:\s*(True|False)""")]
    private static partial Regex OrderEntry();

    [GeneratedRegex("""['"]shape['"]\s*:\s*\((?>\s*(?<length>[0-9]{1,40})L?\s*(?:,|(?=\))))*\s*\)""")]
    private static partial Regex ShapeEntry();
}
