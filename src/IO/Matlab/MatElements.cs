using System.Buffers.Binary;

namespace NumLinAlg;

/// <summary>The types of element in a .mat file.</summary>
internal enum MatType : uint
{
    Int8 = 1,
    UInt8 = 2,
    Int16 = 3,
    UInt16 = 4,
    Int32 = 5,
    UInt32 = 6,
    Single = 7,
    Double = 9,
    Int64 = 12,
    UInt64 = 13,
    Matrix = 14,
    Compressed = 15,
    Utf8 = 16,
}

/// <summary>Reads the elements of a .mat file. Each is a type, a length in bytes, and data padded to 8 bytes.</summary>
internal sealed class MatElements(ByteSource source, bool bigEndian)
{
    private const int Alignment = 8;

    public bool BigEndian => bigEndian;

    /// <summary>The most that the source can hold, against which a length is checked before allocating.</summary>
    public long MostBytes { get; init; } = long.MaxValue;

    /// <summary>Whether a whole number had to be rounded.</summary>
    public bool RoundedInteger { get; private set; }

    public static MatrixFormatException Damaged(Exception? error = null) =>
        new(null, "the .mat file is cut short or damaged", inner: error);

    public (MatType Type, long Length) ReadTag()
    {
        // Up to 4 bytes of data share 8 with their tag, whose upper half is then the length.
        uint word = ReadWord();
        return word >> 16 == 0 ? ((MatType)word, ReadWord()) : ((MatType)(word & 0xFFFF), word >> 16);
    }

    /// <summary>Reads an element of numbers, which may be stored in a narrower type than their class.</summary>
    /// <param name="most">The most that a sound file can have here.</param>
    /// <param name="asBytes">Whether they are single bytes, whatever the tag says.</param>
    /// <param name="tooMany">Makes the refusal for more than the most, if that is no sign of damage.</param>
    public T[] ReadNumbers<T>(long most, bool asBytes = false, Func<MatrixFormatException>? tooMany = null)
        where T : INumberBase<T>
    {
        var (type, length) = ReadTag();
        string code = asBytes ? "u1" : CodeOf(type);
        var (count, rest) = Math.DivRem(length, BinaryNumbers.SizeOf(code));
        if (rest != 0 || length > (source.Remaining ?? MostBytes)) throw Damaged();
        if (count > Math.Min(most, Array.MaxLength)) throw tooMany?.Invoke() ?? Damaged();

        var values = GC.AllocateUninitializedArray<T>((int)count);
        var numbers = new BinaryNumbers(source, code, bigEndian);
        var (read, fault) = numbers.Read<T>(values);
        if (fault != NumberFault.None) throw Element<T>.Refusal(null, $"stored value {read + 1}", fault);
        if (read < count) throw Damaged();
        RoundedInteger |= numbers.RoundedInteger;
        source.Skip(-source.Consumed & (Alignment - 1));
        return values;
    }

    /// <summary>Reads to the end, where compressed data has its checksum.</summary>
    public void RequireEnd()
    {
        if (!source.Peek(1).IsEmpty) throw Damaged();
    }

    private static string CodeOf(MatType type) => type switch
    {
        MatType.Int8 => "i1",
        MatType.UInt8 or MatType.Utf8 => "u1",
        MatType.Int16 => "i2",
        MatType.UInt16 => "u2",
        MatType.Int32 => "i4",
        MatType.UInt32 => "u4",
        MatType.Int64 => "i8",
        MatType.UInt64 => "u8",
        MatType.Single => "f4",
        MatType.Double => "f8",
        _ => throw Damaged(),
    };

    private uint ReadWord()
    {
        var bytes = source.Peek(sizeof(uint));
        if (bytes.Length < sizeof(uint)) throw Damaged();
        source.Advance(sizeof(uint));
        return bigEndian ? BinaryPrimitives.ReadUInt32BigEndian(bytes) : BinaryPrimitives.ReadUInt32LittleEndian(bytes);
    }
}
