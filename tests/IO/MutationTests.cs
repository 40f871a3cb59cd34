namespace NumLinAlg.Tests;

public class MutationTests
{
    private static readonly byte[][] Originals =
    [
        "%%MatrixMarket matrix coordinate complex hermitian\n% c\n3 3 3\n1 1 1 0\n3 1 2.5D0 -1\n3 2 1e-3 4\n"u8
            .ToArray(),
        "%%MatrixMarket matrix array integer skew-symmetric\n3 3\n1\n-2\n3\n"u8.ToArray(),
        "%%MatrixMarket vector coordinate pattern general\n4 2\n1\n4\n"u8.ToArray(),
        "Title\n\"\";\"a\";\"b\"\r\n\"1\";1.234,5;−2\r\n;;\r\n\"2\";7/5;1e3\r\n"u8.ToArray(),
        ",0,1\n0,1.5,(1+2j)\n1,nan,-3\n"u8.ToArray(),
        "# c\n 1 + 2i  (3,4)\t5\n 6 7 8 # d\n"u8.ToArray(),
        "1,2\n3,4\n"u8.ToArray(),
        [0xFF, 0xFE, .. Encoding.Unicode.GetBytes("a\tb\n1\t2\n")],
        Npy("'<f8'", false, "(2, 2)", new byte[32]),
        Npy("'>i2'", true, "(3,)", [1, 2, 3, 4, 5, 6], version: 2),
        Gzip("1 2\n3 4\n"u8.ToArray()),
    ];

    private static readonly byte[][] Pieces =
    [
        .. ",|;|\t| |\n|\r|\"|#|%|-|+|.|e|i|(|)|/|0|9|99999999999|1e400|NaN|−|\u00a0|a|\0".Split('|')
            .Select(Encoding.UTF8.GetBytes),
    ];

    public static TheoryData<int> Files => [.. Enumerable.Range(0, Originals.Length)];

    [Theory]
    [MemberData(nameof(Files))]
    public void A_damaged_file_gives_a_matrix_or_a_format_exception(int file)
    {
        var random = new Random(file);
        int trials = int.TryParse(Environment.GetEnvironmentVariable("NUMLINALG_MUTATIONS"), out int many) ? many : 400;
        int refused = 0;
        for (int trial = 0; trial < trials; trial++)
        {
            byte[] bytes = Mutate(Originals[file], random);
            var error = Record.Exception(() => ReadSomehow(bytes, random));
            if (error is null) continue;
            Assert.True(error is MatrixFormatException, $"{Convert.ToHexString(bytes)}: {error}");
            Assert.DoesNotContain(error.Message, char.IsControl);
            refused++;
        }

        Assert.InRange(refused, 1, trials - 1);
    }

    private static void ReadSomehow(byte[] bytes, Random random)
    {
        var options = new MatrixReadOptions { MaxEntries = 10_000 };
        if (random.Next(4) == 0)
        {
            options = options with
            {
                Header = Pick<bool?>(null, true, false),
                RowLabels = Pick<bool?>(null, true, false),
                Delimiter = Pick<char?>(null, ',', ' ', '\t'),
                DecimalSeparator = Pick<char?>(null, '.', ','),
                SkipLines = random.Next(2),
            };
        }

        Pick(ReadAs<double>, ReadAs<float>, ReadAs<Complex>, ReadAs<Complex>, ReadAs<Rational>, (Action)ReadAs<byte>)();

        void ReadAs<T>() where T : INumberBase<T> => MatrixFile.ReadContents<T>(new MemoryStream(bytes), options);

        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
    }

    private static byte[] Mutate(byte[] bytes, Random random)
    {
        for (int edits = random.Next(4); edits >= 0; edits--)
        {
            int start = random.Next(bytes.Length + 1), end = Math.Min(bytes.Length, start + random.Next(4));
            bytes = random.Next(8) switch
            {
                0 => bytes[..start],
                1 => [.. bytes[..start], (byte)random.Next(256), .. bytes[end..]],
                2 => [.. bytes[..end], .. bytes[random.Next(start + 1)..]],
                3 => [.. bytes[..start], .. bytes[end..]],
                _ => [.. bytes[..start], .. Pieces[random.Next(Pieces.Length)], .. bytes[end..]],
            };
        }

        return bytes;
    }
}
