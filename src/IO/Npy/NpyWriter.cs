using System.Runtime.InteropServices;

namespace NumLinAlg;

/// <summary>Writes a version 1 .npy file in Fortran order, which is the matrix's own.</summary>
internal static class NpyWriter
{
    /// <summary>
    /// The exact types are written as 64-bit integers, signed or else unsigned, so all must be one kind.
    /// </summary>
    public static void RequireExact<T>(Matrix<T> a) where T : INumberBase<T>
    {
        if (IsStoredAsIs<T>() || FirstMisfit<T, long>(a) is not var (i, j) || FirstMisfit<T, ulong>(a) is null) return;
        throw new ArgumentException(
            $"Entry [{i}, {j}] is not a signed 64-bit integer, so a .npy file cannot hold the matrix exactly. " +
            "Write a text format, or convert the matrix to double.", nameof(a));
    }

    public static void Write<T>(ByteSink sink, Matrix<T> a) where T : INumberBase<T>
    {
        char kind = Element<T>.IsComplex ? 'c' : Element<T>.IsFloating ? 'f' : T.IsNegative(T.Zero - T.One) ? 'i' : 'u';
        string type = IsStoredAsIs<T>() ? $"{kind}{Unsafe.SizeOf<T>()}" : FirstMisfit<T, long>(a) is null ? "i8" : "u8";
        new NpyHeader(type, !BitConverter.IsLittleEndian, ByColumns: true, a.Rows, a.Columns).Write(sink);
        for (int j = 0; j < a.Columns && a.Rows > 0; j++)
        {
            for (var rest = a.AsReadOnlySpan().Column(j); !rest.IsEmpty;)
            {
                var run = rest[..Math.Min(rest.Length, RowMajor<T>.BlockLength)];
                sink.Write(IsStoredAsIs<T>() ? BytesOf(run) : BytesOf<long>([.. run.ToArray().Select(LowBits)]));
                sink.Done += run.Length;
                rest = rest[run.Length..];
            }
        }
    }

    private static (int Row, int Column)? FirstMisfit<T, TStored>(Matrix<T> a)
        where T : INumberBase<T>
        where TStored : INumberBase<TStored>
    {
        for (int j = 0; j < a.Columns; j++)
        {
            for (int i = 0; i < a.Rows; i++)
            {
                if (Element<TStored>.TryFrom(Rational.CreateChecked(a[i, j]), out _) != NumberFault.None) return (i, j);
            }
        }

        return null;
    }

    /// <summary>These bits serve a signed and an unsigned integer alike.</summary>
    private static long LowBits<T>(T whole) where T : INumberBase<T> =>
        long.CreateTruncating(BigInteger.CreateChecked(whole));

    private static bool IsStoredAsIs<T>() => typeof(T) != typeof(BigInteger) && typeof(T) != typeof(Rational);

    private static ReadOnlySpan<byte> BytesOf<T>(ReadOnlySpan<T> entries) => MemoryMarshal.CreateReadOnlySpan(
        ref Unsafe.As<T, byte>(ref MemoryMarshal.GetReference(entries)), entries.Length * Unsafe.SizeOf<T>());
}
