using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace NumLinAlg;

/// <summary>Reads a .npy file a block at a time, converting each block straight into the matrix.</summary>
internal static class NpyReader
{
    public static MatrixFileContents<T> Read<T>(ByteSource source, MatrixReadOptions options) where T : INumberBase<T>
    {
        var header = NpyHeader.Read(source, options);
        if (header.Field == MatrixField.Complex && !Element<T>.IsComplex)
            throw new MatrixFormatException(null, $"the array {Element<T>.Explain(NumberFault.Complex)}");
        int count = header.Rows * header.Columns, size = header.EntrySize;
        if (source.Remaining / size is { } present && present < count) throw CutShort(present, header);

        var storage = GC.AllocateUninitializedArray<T>(count);
        int blockLength = Math.Min(count, RowMajor<T>.BlockLength);
        var rowBlock = new T[header.ByColumns ? 0 : blockLength];
        var block = new byte[blockLength * size];
        bool rounded = false;
        for (int start = 0; start < count;)
        {
            int length = Math.Min(blockLength, count - start);
            var bytes = block.AsSpan(0, length * size);
            int got = source.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
            if (got < bytes.Length) throw CutShort(start + got / size, header);
            if (header.BigEndian == BitConverter.IsLittleEndian)
                SwapBytes(bytes, header.Field == MatrixField.Complex ? size / 2 : size);

            var entries = header.ByColumns ? storage.AsSpan(start, length) : rowBlock.AsSpan(0, length);
            var (index, fault) = Convert(header.Type, bytes, entries, ref rounded);
            if (fault != NumberFault.None)
                throw new MatrixFormatException(
                    null, $"entry {Locate(start + index, header)} {Element<T>.Explain(fault)}");
            if (!header.ByColumns) RowMajor<T>.Scatter(entries, start, storage, header.Rows, header.Columns);
            start += length;
        }

        if (!source.Peek(1).IsEmpty)
            throw new MatrixFormatException(null, $"more data follows the {count} entries that the header declares");
        var a = Matrix.Wrap<T>(storage, header.Rows, header.Columns);
        return new(a, MatrixFileFormat.Npy, header.Field, rounded ? [Notes.RoundedIntegers] : []);
    }

    private static (int Index, NumberFault Fault) Convert<T>(
        string type, Span<byte> bytes, Span<T> entries, ref bool rounded)
        where T : INumberBase<T>
    {
        switch (type)
        {
            case "f8": return FromReals<double, T>(bytes, entries);
            case "f4": return FromReals<float, T>(bytes, entries);
            case "f2": return FromReals<Half, T>(bytes, entries);
            case "c16": return FromPairs<double, T>(bytes, entries);
            case "c8": return FromPairs<float, T>(bytes, entries);
            case "i1": return FromIntegers<sbyte, T>(bytes, entries, ref rounded);
            case "i2": return FromIntegers<short, T>(bytes, entries, ref rounded);
            case "i4": return FromIntegers<int, T>(bytes, entries, ref rounded);
            case "i8": return FromIntegers<long, T>(bytes, entries, ref rounded);
            case "u2": return FromIntegers<ushort, T>(bytes, entries, ref rounded);
            case "u4": return FromIntegers<uint, T>(bytes, entries, ref rounded);
            case "u8": return FromIntegers<ulong, T>(bytes, entries, ref rounded);
            case "b1":
                foreach (ref byte flag in bytes) flag = Math.Min(flag, (byte)1);
                goto default;
            default: return FromIntegers<byte, T>(bytes, entries, ref rounded);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int, NumberFault) FromReals<TFile, T>(Span<byte> bytes, Span<T> entries)
        where TFile : struct, INumberBase<TFile>
        where T : INumberBase<T>
    {
        var values = MemoryMarshal.Cast<byte, TFile>(bytes);
        for (int k = 0; k < values.Length; k++)
        {
            var fault = NumberFault.None;
            if (typeof(T) == typeof(TFile)) entries[k] = (T)(object)values[k];
            else fault = Element<T>.TryFrom(double.CreateChecked(values[k]), out entries[k]);
            if (fault != NumberFault.None) return (k, fault);
        }

        return default;
    }

    private static (int, NumberFault) FromPairs<TPart, T>(Span<byte> bytes, Span<T> entries)
        where TPart : struct, INumberBase<TPart>
    {
        var parts = MemoryMarshal.Cast<byte, TPart>(bytes);
        for (int k = 0; k < entries.Length; k++)
            entries[k] =
                (T)(object)new Complex(double.CreateChecked(parts[2 * k]), double.CreateChecked(parts[2 * k + 1]));
        return default;
    }

    private static (int, NumberFault) FromIntegers<TFile, T>(Span<byte> bytes, Span<T> entries, ref bool rounded)
        where TFile : struct, INumberBase<TFile>
        where T : INumberBase<T>
    {
        const double AlwaysExact = 1 << 24;
        var values = MemoryMarshal.Cast<byte, TFile>(bytes);
        for (int k = 0; k < values.Length; k++)
        {
            if (Element<T>.IsFloating)
            {
                entries[k] = T.CreateChecked(values[k]);
                if (!rounded && Math.Abs(double.CreateChecked(values[k])) > AlwaysExact)
                    rounded = Int128.CreateChecked(double.CreateChecked(entries[k])) != Int128.CreateChecked(values[k]);
            }
            else
            {
                var fault = Element<T>.TryFrom(Rational.CreateChecked(values[k]), out entries[k]);
                if (fault != NumberFault.None) return (k, fault);
            }
        }

        return default;
    }

    private static void SwapBytes(Span<byte> bytes, int size)
    {
        if (size == 2) BinaryPrimitives.ReverseEndianness(As<short>(bytes), As<short>(bytes));
        if (size == 4) BinaryPrimitives.ReverseEndianness(As<int>(bytes), As<int>(bytes));
        if (size == 8) BinaryPrimitives.ReverseEndianness(As<long>(bytes), As<long>(bytes));

        static Span<TWord> As<TWord>(Span<byte> bytes) where TWord : struct => MemoryMarshal.Cast<byte, TWord>(bytes);
    }

    private static string Locate(int index, NpyHeader header) => header.ByColumns
        ? $"[{index % header.Rows}, {index / header.Rows}]"
        : $"[{index / header.Columns}, {index % header.Columns}]";

    private static MatrixFormatException CutShort(long present, NpyHeader header) =>
        new(null,
            $"the file ends after {present} entries of the {header.Rows}×{header.Columns} that its header declares");
}
