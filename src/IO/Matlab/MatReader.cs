using System.IO.Compression;

namespace NumLinAlg;

/// <summary>
/// Reads one variable of a .mat file of version 5, as MathWorks' "MAT-File Format" describes it: a header of 128 bytes,
/// and then an element for each variable, which may be compressed.
/// </summary>
internal static class MatReader
{
    private const int HeaderLength = 128, VersionOffset = 124;

    /// <summary>No data shrinks by more under deflate.</summary>
    private const long LargestExpansion = 1032;

    public static bool IsAt(ByteSource source) =>
        source.Peek(HeaderLength) is var head && head.StartsWith("MATLAB "u8) && head.IndexOf("MAT-file"u8) == 11;

    public static IMatrixReader<T> Read<T>(ByteSource source, MatrixReadOptions options) where T : INumberBase<T>
    {
        var file = new MatElements(source, bigEndian: ReadHeader(source));
        var choice = new NameChoice(options.Name, "variable");
        List<string> notes = [];
        IMatrixReader<T>? chosen = null;
        while (!source.Peek(1).IsEmpty)
        {
            var (type, length) = file.ReadTag();
            if (type is not (MatType.Matrix or MatType.Compressed) || length > source.Remaining)
                throw MatElements.Damaged();
            bool compressed = type is MatType.Compressed;
            using var stored = new Section(source, length);
            using var content = source.Through(compressed ? new Inflated(stored) : stored);
            var elements = new MatElements(content, file.BigEndian)
            {
                MostBytes = compressed ? LargestExpansion * length : length,
            };
            if (compressed && elements.ReadTag().Type is not MatType.Matrix) throw MatElements.Damaged();
            chosen = ReadIfChosen<T>(new MatVariable(elements, options), choice, notes) ?? chosen;
            stored.SkipRest();
        }

        notes.InsertRange(0, choice.Settle());
        return chosen!;
    }

    private static IMatrixReader<T>? ReadIfChosen<T>(MatVariable variable, NameChoice choice, List<string> notes)
        where T : INumberBase<T>
    {
        // The variable with no name holds MATLAB's own data about objects.
        if (variable.Name == "") return null;
        if (variable.HoldsNumbers) return choice.Offer(variable.Name) ? variable.Read<T>(notes) : null;
        choice.PassOver(variable.Name);
        return null;
    }

    /// <summary>Passes the header, and says whether the file is big-endian.</summary>
    private static bool ReadHeader(ByteSource source)
    {
        var head = source.Peek(HeaderLength);
        if (head.Length < HeaderLength) throw MatElements.Damaged();
        bool bigEndian = head[VersionOffset..HeaderLength] switch
        {
            [0, 1, (byte)'I', (byte)'M'] => false,
            [1, 0, (byte)'M', (byte)'I'] => true,
            _ => throw new MatrixFormatException(
                null, "this is not a .mat file of version 5; in MATLAB, save it with -v7 instead of -v7.3 or -v4"),
        };
        source.Advance(HeaderLength);
        return bigEndian;
    }

    /// <summary>The next so many bytes of a source.</summary>
    private sealed class Section(ByteSource source, long length) : ForwardStream
    {
        private long _left = length;

        public override int Read(Span<byte> buffer)
        {
            int count = source.Read(buffer[..(int)Math.Min(buffer.Length, _left)]);
            _left -= count;
            return count;
        }

        public void SkipRest()
        {
            if (source.Skip(_left) < _left) throw MatElements.Damaged();
        }
    }

    private sealed class Inflated(Stream compressed) : ForwardStream
    {
        private readonly ZLibStream _decoder = new(compressed, CompressionMode.Decompress, leaveOpen: true);

        public override int Read(Span<byte> buffer)
        {
            try
            {
                return _decoder.Read(buffer);
            }
            catch (Exception error) when (error is InvalidDataException or IOException)
            {
                throw MatElements.Damaged(error);
            }
        }

        protected override void Dispose(bool disposing)
        {
            if (disposing) _decoder.Dispose();
            base.Dispose(disposing);
        }
    }
}
