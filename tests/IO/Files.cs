using System.IO.Compression;

namespace NumLinAlg.Tests;

internal static class Files
{
    public static Matrix<T> Read<T>(byte[] bytes, MatrixReadOptions options = null) where T : INumberBase<T> =>
        MatrixFile.Read<T>(new MemoryStream(bytes), options);

    public static MatrixFileContents<double> Contents(string text, MatrixReadOptions options = null) =>
        MatrixFile.ReadContents<double>(new MemoryStream(Encoding.UTF8.GetBytes(text)), options);

    public static byte[] Written<T>(Matrix<T> a, MatrixWriteOptions options) where T : INumberBase<T>
    {
        var stream = new MemoryStream();
        MatrixFile.Write(stream, a, options);
        return stream.ToArray();
    }

    public static byte[] Gzip(byte[] bytes)
    {
        var stream = new MemoryStream();
        using (var gzip = new GZipStream(stream, CompressionLevel.Fastest)) gzip.Write(bytes);
        return stream.ToArray();
    }

    /// <summary>A .npy file put together from the format's description.</summary>
    public static byte[] Npy(string descr, bool fortran, string shape, byte[] data, int version = 1)
    {
        byte[] header =
            Encoding.ASCII.GetBytes($"{{'descr': {descr}, 'fortran_order': {fortran}, 'shape': {shape}, }}\n");
        return [0x93, .. "NUMPY"u8, (byte)version, 0, (byte)header.Length, .. new byte[version == 1 ? 1 : 3], .. header,
            .. data];
    }

    public static MatrixFormatException Refusal<T>(string text, MatrixReadOptions options = null)
        where T : INumberBase<T> =>
        Assert.Throws<MatrixFormatException>(() => MatrixFile.Parse<T>(text, options));

    public static T[] ByColumn<T>(this Matrix<T> a) where T : INumberBase<T> =>
        [.. a.ToColumnArrays().SelectMany(c => c)];

    public static void AssertRows<T>(Matrix<T> actual, params T[][] rows) where T : INumberBase<T> =>
        Assert.Equal(rows, actual.ToRowArrays());

    /// <summary>A stream that cannot seek and gives a few bytes at a time, or repeats its bytes without end.</summary>
    public sealed class Pipe(byte[] bytes, int most, bool endless = false) : MemoryStream(bytes)
    {
        public override bool CanSeek => false;

        public override int Read(Span<byte> buffer)
        {
            if (endless && Position == Length) Position = 0;
            return base.Read(buffer[..Math.Min(most, buffer.Length)]);
        }
    }
}
