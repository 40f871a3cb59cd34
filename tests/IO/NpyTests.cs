using System.Runtime.InteropServices;

namespace NumLinAlg.Tests;

public class NpyTests
{
    [Fact]
    public void Every_type_byte_order_layout_and_version_gives_the_same_matrix()
    {
        Check<sbyte>("i1");
        Check<short>("i2");
        Check<int>("i4");
        Check<long>("i8");
        Check<byte>("u1");
        Check<ushort>("u2");
        Check<uint>("u4");
        Check<ulong>("u8");
        Check<Half>("f2");
        Check<float>("f4");
        Check<double>("f8");

        static void Check<T>(string code) where T : struct, INumberBase<T>
        {
            for (int form = 0; form < 12; form++)
            {
                bool big = form % 2 == 0, fortran = form / 2 % 2 == 0;
                int[] entries = fortran ? [1, 4, 2, 5, 3, 100] : [1, 2, 3, 4, 5, 100];
                byte[] data = Bytes(big, [.. entries.Select(T.CreateChecked)]);
                byte[] file = Npy($"'{(big ? '>' : '<')}{code}'", fortran, "(2, 3)", data, version: 1 + form / 4);
                AssertRows(Read<double>(file), [1, 2, 3], [4, 5, 100]);
                AssertRows(Read<BigInteger>(Gzip(file)), [1, 2, 3], [4, 5, 100]);
            }
        }
    }

    [Fact]
    public void Vectors_Booleans_and_complex_numbers_are_read()
    {
        AssertRows(Read<double>(Npy("'|b1'", false, "(2L,)", [1, 0])), [1], [0]);
        AssertRows(Read<Complex>(Npy("'>c8'", false, "(1, 2)", Bytes<float>(true, 1, 2, 3, -4))),
            [new Complex(1, 2), new Complex(3, -4)]);
        AssertRows(Read<Complex>(Npy("'<c16'", false, "(1,)", Bytes(false, 0.1, 0.2))), [new Complex(0.1, 0.2)]);
        AssertRows(Read<BigInteger>(Npy("'<u8'", false, "(1,)", Bytes(false, ulong.MaxValue))), [ulong.MaxValue]);
        AssertRows(Read<Rational>(Npy("'<f8'", false, "(1,)", Bytes(false, -0.375))), [new Rational(-3, 8)]);
    }

    [Fact]
    public void A_large_array_in_C_order_crosses_blocks()
    {
        byte[] file = Npy("'<i4'", false, "(301, 503)", Bytes(false, [.. Enumerable.Range(0, 301 * 503)]));
        AssertRows(Read<double>(file), Matrix.Create(301, 503, (i, j) => 503.0 * i + j).ToRowArrays());
    }

    [Fact]
    public void The_writer_makes_the_bytes_that_NumPy_does()
    {
        // numpy.save of numpy.asfortranarray([[1., 2.], [3., 4.]])
        string header = "{'descr': '<f8', 'fortran_order': True, 'shape': (2, 2), }".PadRight(117) + "\n";
        byte[] expected =
            [0x93, .. "NUMPY"u8, 1, 0, 118, 0, .. Encoding.ASCII.GetBytes(header), .. Bytes(false, 1.0, 3, 2, 4)];
        Assert.Equal(
            expected, Written(Matrix.FromRows<double>([1, 2], [3, 4]), new() { Format = MatrixFileFormat.Npy }));
    }

    [Theory]
    [InlineData("'|O'", "(1,)", 8, "Python objects")]
    [InlineData("[('x', '<f8')]", "(1,)", 8, "structured")]
    [InlineData("'<U3'", "(1,)", 12, "'U3' is not supported")]
    [InlineData("'<f8'", "(1, 1, 1)", 8, "3 dimensions")]
    [InlineData("'<f8'", "()", 8, "0 dimensions")]
    [InlineData("'<f8'", "(-1, 1)", 8, "shape")]
    [InlineData("'<f8'", "(2, 2)", 31, "ends after 3 entries")]
    [InlineData("'<f8'", "(2, 2)", 33, "more data")]
    [InlineData("'<c16'", "(1,)", 16, "complex")]
    public void A_fault_names_its_cause(string descr, string shape, int length, string cause) => Assert.Contains(
        cause,
        Assert.Throws<MatrixFormatException>(() => Read<double>(Npy(descr, false, shape, new byte[length]))).Cause);

    [Fact]
    public void An_entry_that_does_not_fit_is_named()
    {
        byte[] file = Npy("'<f8'", false, "(2, 2)", Bytes(false, 1, 2, 1e300, 0.5));
        Assert.Contains("[1, 0] is beyond", Assert.Throws<MatrixFormatException>(() => Read<float>(file)).Cause);
        Assert.Contains(
            "[1, 1] is not a whole", Assert.Throws<MatrixFormatException>(() => Read<BigInteger>(file)).Cause);
    }

    private static byte[] Bytes<T>(bool bigEndian, params T[] entries) where T : struct =>
    [
        .. MemoryMarshal.AsBytes<T>(entries).ToArray().Chunk(System.Runtime.CompilerServices.Unsafe.SizeOf<T>())
            .SelectMany(word => bigEndian ? Enumerable.Reverse(word) : word),
    ];
}
