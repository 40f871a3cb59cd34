using System.Buffers.Binary;
using System.Globalization;
using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Security;

namespace NumLinAlg.Tests;

/// <summary>Workbooks, archives and .mat files, put together from the descriptions of their formats.</summary>
internal static class Containers
{
    public const int DoubleClass = 6, Int16Class = 10, UInt8Class = 9, CharClass = 4, SparseClass = 5;
    public const int ComplexFlag = 0x800, LogicalFlag = 0x200;

    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    public static byte[] Zip(params (string Name, byte[] Content)[] members)
    {
        var stream = new MemoryStream();
        using (var zip = new ZipArchive(stream, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in members)
            {
                var entry = zip.CreateEntry(name, CompressionLevel.Fastest);
                entry.LastWriteTime = new DateTime(2020, 1, 1);
                using var member = entry.Open();
                member.Write(content);
            }
        }

        return stream.ToArray();
    }

    public static byte[] BytesOf<T>(params T[] values) where T : struct => MemoryMarshal.AsBytes<T>(values).ToArray();

    public static byte[] Xlsx(params (string Name, object[][] Rows)[] sheets) => Zip(XlsxParts(sheets));

    /// <summary>A text that starts with &lt; is the XML of its cell after the address.</summary>
    public static (string Name, byte[] Content)[] XlsxParts(params (string Name, object[][] Rows)[] sheets)
    {
        string listed =
            string.Concat(sheets.Select((s, k) => $"<sheet name='{s.Name}' sheetId='{k + 1}' r:id='r{k}'/>"));
        string linked = string.Concat(sheets.Select((_, k) =>
            $"<Relationship Id='r{k}' Type='{Links}/worksheet' Target='worksheets/sheet{k}.xml'/>"));
        (string Name, string Xml)[] parts =
        [
            ("xl/workbook.xml", $"<workbook xmlns='{Main}' xmlns:r='{Links}'><sheets>{listed}</sheets></workbook>"),
            ("xl/_rels/workbook.xml.rels",
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>" +
                $"{linked}</Relationships>"),
            ("xl/styles.xml",
                $"<styleSheet xmlns='{Main}'><cellXfs><xf xfId='0' numFmtId='0'/>" +
                "<xf xfId='0' numFmtId='14' applyNumberFormat='1'/></cellXfs></styleSheet>"),
            .. sheets.Select((s, k) => ($"xl/worksheets/sheet{k}.xml",
                $"<worksheet xmlns='{Main}'><sheetData>{string.Concat(s.Rows.Select(Row))}</sheetData></worksheet>")),
        ];
        return [.. parts.Select(part => (part.Name, Encoding.UTF8.GetBytes(part.Xml)))];

        static string Row(object[] cells, int i) =>
            $"<row r='{i + 1}'>" +
            $"{string.Concat(cells.Select((cell, j) => Cell($"{(char)('A' + j)}{i + 1}", cell)))}</row>";

        static string Cell(string address, object cell) => cell switch
        {
            null => "",
            string xml when xml.StartsWith('<') => $"<c r='{address}'{xml[1..]}</c>",
            string text => $"<c r='{address}' t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>",
            DateTime date => $"<c r='{address}' s='1'><v>{(int)date.ToOADate()}</v></c>",
            _ => string.Create(CultureInfo.InvariantCulture, $"<c r='{address}'><v>{cell}</v></c>"),
        };
    }

    public static byte[] Mat(params byte[][] variables) =>
        [.. "MATLAB 5.0 MAT-file"u8, .. new byte[105], 0, 1, .. "IM"u8, .. variables.SelectMany(v => v)];

    public static byte[] MatVariable(string name, int flags, int[] dimensions, params byte[][] data) => MatElement(
        14,
        [
            .. MatElement(6, BytesOf(flags, 0)), .. MatElement(5, BytesOf(dimensions)),
            .. MatElement(1, Encoding.ASCII.GetBytes(name)), .. data.SelectMany(element => element),
        ]);

    public static byte[] MatDoubles(params double[] values) => MatElement(9, BytesOf(values));

    public static byte[] MatIntegers(params int[] values) => MatElement(5, BytesOf(values));

    public static byte[] MatElement(int type, byte[] data) => data.Length is > 0 and <= 4
        ? [.. BytesOf(type | (data.Length << 16)), .. data, .. new byte[4 - data.Length]]
        : [.. BytesOf(type, data.Length), .. data, .. new byte[-data.Length & 7]];

    public static byte[] MatCompressed(byte[] variable)
    {
        var stream = new MemoryStream();
        using (var zlib = new ZLibStream(stream, CompressionLevel.Fastest)) zlib.Write(variable);
        byte[] packed = stream.ToArray();
        return [.. BytesOf(15, packed.Length), .. packed];
    }

    /// <summary>The 1×1 matrix [2.5], named a, as a big-endian machine writes it.</summary>
    public static byte[] BigEndianMat()
    {
        int[] words = [14, 56, 6, 8, DoubleClass, 0, 5, 8, 1, 1, 0x10001, 'a' << 24, 9, 8, 0x40040000, 0];
        return [.. Mat()[..124], 1, 0, .. "MI"u8, .. BytesOf([.. words.Select(BinaryPrimitives.ReverseEndianness)])];
    }

    /// <summary>The matrix [0 5 0; 7 0 8] as SciPy's save_npz writes it.</summary>
    public static (string Name, byte[] Content)[] ScipyParts(string layout)
    {
        (string, int[])[] indices = layout switch
        {
            "csr" => [("indptr", [0, 1, 3]), ("indices", [1, 0, 2])],
            "csc" => [("indptr", [0, 1, 2, 3]), ("indices", [1, 0, 1])],
            _ => [("row", [0, 1, 1]), ("col", [1, 0, 2])],
        };
        return
        [
            ("format.npy", Npy("'|S3'", false, "()", Encoding.ASCII.GetBytes(layout))),
            ("shape.npy", Npy("'<i8'", false, "(2,)", BytesOf(2L, 3))),
            ("data.npy", Npy("'<f8'", false, "(3,)", layout == "csc" ? BytesOf(7.0, 5, 8) : BytesOf(5.0, 7, 8))),
            .. indices.Select(x => ($"{x.Item1}.npy", Npy("'<i4'", false, $"({x.Item2.Length},)", BytesOf(x.Item2)))),
        ];
    }
}
