using static NumLinAlg.Tests.Containers;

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
        "Title\n,Unnamed: 0,a,b,name\n-,-,-,-,-\n# x,0,5%,2,u\n\ny,1,3,4,v\n"u8.ToArray(),
        "2 3\n1.50-2.50 | ( 1.0, 2.0)\n4 5 | 6\n"u8.ToArray(),
        "\"x\"\n1,5\n2,25\n"u8.ToArray(),
        "1,2,3;4,5,6"u8.ToArray(),
        "A = np.array([[1. +2.j, (3+1j)], # c\n [np.float64(4), 5]], dtype=complex).T"u8.ToArray(),
        "[1 2 ...\n 3; 4, 5 - 2i 6]';"u8.ToArray(),
        """{"s": "a\"b", "x": [[1, "2"], [3, 4e1]], "o": {"k": [null]}}"""u8.ToArray(),
        "# name: t\n# type: string\n# elements: 1\nh\n# name: A\n# type: matrix\n# rows: 2\n# columns: 1\n 1\n 2\n"u8
            .ToArray(),
        "# name: A\n# type: bool matrix\n# ndims: 2\n 1 2\n 1\n 0\n"u8.ToArray(),
        "A =\n 1.0e+03 *\n Columns 1 through 2\n 1.5 2\n Column 3\n 3\n"u8.ToArray(),
        Mat(MatCompressed(MatVariable("t", CharClass, [1, 1])), MatVariable("a", Int16Class, [1, 2], MatDoubles(1, 2))),
        Zip(("a.npy", Npy("'<f8'", false, "(2, 2)", new byte[32]))),
    ];

    private static readonly (string Name, byte[] Content)[] Book = XlsxParts(
        ("notes", [["text"]]), ("a", [[null, "x", "y"], [new DateTime(2024, 1, 2), 1.5, "<><f>1</f><v>1</v>"]]));

    /// <summary>Checksums stop nearly all damage to a container, so these are damaged before they are packed.</summary>
    private static readonly Func<Random, byte[]>[] Packed =
    [
        random => Zip(MutateOne(Book, random)),
        random => Zip(MutateOne(ScipyParts("csr"), random)),
        random => Zip(MutateOne(ScipyParts("coo"), random)),
        random => Mat(MatCompressed(Overwrite(
            MatVariable("z", DoubleClass | ComplexFlag, [1, 2], MatDoubles(1, 2), MatElement(1, [3, 4])), random))),
        random => Mat(Overwrite(
            MatVariable("s", SparseClass, [2, 2], MatIntegers(1, 0), MatIntegers(0, 1, 2), MatDoubles(7, 5)), random)),
        random => Overwrite(Zip(Book), random),
    ];

    private static readonly byte[][] Pieces =
    [
        .. ",|;|\t| |\n|\r|\"|#|%|-|+|.|e|i|(|)|/|0|9|99999999999|1e400|NaN|−|\u00a0|a|\0|[|]|{|=|'|...".Split('|')
            .Select(Encoding.UTF8.GetBytes),
    ];

    public static TheoryData<int> Files => [.. Enumerable.Range(0, Originals.Length + Packed.Length)];

    [Theory]
    [MemberData(nameof(Files))]
    public void A_damaged_file_gives_a_matrix_or_a_format_exception(int file)
    {
        var random = new Random(file);
        int trials = int.TryParse(Environment.GetEnvironmentVariable("NUMLINALG_MUTATIONS"), out int many) ? many : 200;
        int refused = 0;
        for (int trial = 0; trial < trials; trial++)
        {
            byte[] bytes =
                file < Originals.Length ? Mutate(Originals[file], random) : Packed[file - Originals.Length](random);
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
                Columns = Pick<string[]>(null, null, ["2-", "1"], ["a"]),
            };
        }

        Pick<Action>(
            ReadAs<double>, ReadAs<float>, ReadAs<Complex>, ReadAs<Complex>, ReadAs<Rational>, ReadAs<byte>,
            () => MatrixFile.ReadSparse<Complex>(new MemoryStream(bytes), options))();

        void ReadAs<T>() where T : INumberBase<T> => MatrixFile.ReadContents<T>(new MemoryStream(bytes), options);

        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
    }

    private static (string, byte[])[] MutateOne((string Name, byte[] Content)[] members, Random random)
    {
        int chosen = random.Next(members.Length);
        Func<byte[], Random, byte[]> damage = random.Next(2) == 0 ? Mutate : Overwrite;
        return [.. members.Select((member, k) => k == chosen ? (member.Name, damage(member.Content, random)) : member)];
    }

    /// <summary>Keeps the length, so that the damage reaches past the first check of it.</summary>
    private static byte[] Overwrite(byte[] bytes, Random random)
    {
        byte[] changed = [.. bytes];
        byte[] values = [0, 1, 2, 5, 9, (byte)'9', (byte)'Z', 0x7F, 0xFF, (byte)random.Next(256)];
        for (int edits = random.Next(2); edits >= 0; edits--)
            changed[random.Next(changed.Length)] = values[random.Next(values.Length)];
        return changed;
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
