using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace NumLinAlg;

/// <summary>Turns the binary numbers of a .npy or .mat file into entries, a block at a time.</summary>
/// <param name="source">The bytes.</param>
/// <param name="type">NumPy's code for the numbers: f8, c16, i4 and so on.</param>
/// <param name="bigEndian">Whether the most significant byte of a number comes first.</param>
internal sealed class BinaryNumbers(ByteSource source, string type, bool bigEndian)
{
    private readonly int _size = SizeOf(type);
    private byte[] _block = [];
    private bool _rounded;

    /// <summary>Whether a whole number had to be rounded.</summary>
    public bool RoundedInteger => _rounded;

    public static int SizeOf(string type) => int.Parse(type.AsSpan(1), CultureInfo.InvariantCulture);

    /// <summary>Fills the entries, unless the bytes run out or a number does not fit.</summary>
    /// <returns>How many entries were filled, and what was wrong with the next if it was there.</returns>
    public (int Count, NumberFault Fault) Read<T>(Span<T> entries) where T : INumberBase<T>
    {
        int blockLength = Math.Min(entries.Length, RowMajor<T>.BlockLength);
        if (_block.Length < blockLength * _size) _block = new byte[blockLength * _size];
        for (int start = 0; start < entries.Length;)
        {
            int length = Math.Min(blockLength, entries.Length - start);
            var bytes = _block.AsSpan(0, length * _size);
            int got = source.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
            if (got < bytes.Length) return (start + got / _size, NumberFault.None);
            if (bigEndian == BitConverter.IsLittleEndian) SwapBytes(bytes, type[0] == 'c' ? _size / 2 : _size);
            var (index, fault) = Convert(type, bytes, entries.Slice(start, length), ref _rounded);
            if (fault != NumberFault.None) return (start + index, fault);
            start += length;
        }

        return (entries.Length, NumberFault.None);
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
}
