using System.Runtime.InteropServices;

namespace NumLinAlg;

/// <summary>Writes a version 1 .npy file in Fortran order, which is the matrix's own.</summary>
internal static class NpyWriter
{
    /// <summary>The exact types are written as 64-bit integers, so each entry must be one.</summary>
    public static void RequireExact<T>(Matrix<T> a) where T : INumberBase<T>
    {
        for (int j = 0; j < a.Columns && !IsStoredAsIs<T>(); j++)
        {
            for (int i = 0; i < a.Rows; i++)
            {
                if (Element<long>.TryFrom(Rational.CreateChecked(a[i, j]), out _) == NumberFault.None) continue;
                throw new ArgumentException(
                    $"Entry [{i}, {j}] is not a 64-bit integer, so a .npy file cannot hold it exactly. " +
                    "Write a text format, or convert the matrix to double.", nameof(a));
            }
        }
    }

    public static void Write<T>(ByteSink sink, Matrix<T> a) where T : INumberBase<T>
    {
        char kind = Element<T>.IsComplex ? 'c' : Element<T>.IsFloating ? 'f' : T.IsNegative(T.Zero - T.One) ? 'i' : 'u';
        string type = IsStoredAsIs<T>() ? $"{kind}{Unsafe.SizeOf<T>()}" : "i8";
        new NpyHeader(type, !BitConverter.IsLittleEndian, ByColumns: true, a.Rows, a.Columns).Write(sink);
        for (int j = 0; j < a.Columns && a.Rows > 0; j++)
        {
            for (var rest = a.AsReadOnlySpan().Column(j); !rest.IsEmpty;)
            {
                var run = rest[..Math.Min(rest.Length, RowMajor<T>.BlockLength)];
                sink.Write(
                    IsStoredAsIs<T>() ? BytesOf(run) : BytesOf<long>([.. run.ToArray().Select(long.CreateChecked)]));
                sink.Done += run.Length;
                rest = rest[run.Length..];
            }
        }
    }

    private static bool IsStoredAsIs<T>() => typeof(T) != typeof(BigInteger) && typeof(T) != typeof(Rational);

    private static ReadOnlySpan<byte> BytesOf<T>(ReadOnlySpan<T> entries) => MemoryMarshal.CreateReadOnlySpan(
        ref Unsafe.As<T, byte>(ref MemoryMarshal.GetReference(entries)), entries.Length * Unsafe.SizeOf<T>());
}
