using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace NumLinAlg.Tests;

/// <summary>A 64-bit macOS library. The layout is in Apple's headers mach-o/loader.h and cs_blobs.h.</summary>
internal sealed class MachOFile(byte[] file)
{
    private const uint LoadLibrary = 0xC, LoadWeakLibrary = 0x80000018, ExportLibrary = 0x8000001F;
    private const uint RunPath = 0x8000001C, CodeSignature = 0x1D;

    private readonly byte[] image = Unwrap(file);

    public bool IsArm64 => Word(4) == 0x0100000C;

    public string[] Needs => Texts(LoadLibrary, LoadWeakLibrary, ExportLibrary);

    public string[] RunPaths => Texts(RunPath);

    /// <summary>Whether it is signed, and each page has the hash that the signature lists.</summary>
    public bool HasIntactSignature()
    {
        const uint CodeDirectory = 0xFADE0C02;
        if (Commands(CodeSignature) is not [int command]) return false;

        // The signature is an index of parts, and is big-endian.
        int start = (int)Word(command + 8);
        int[] directories =
        [
            .. Enumerable.Range(0, Big(start + 8)).Select(part => start + Big(start + 16 + 8 * part))
                .Where(part => (uint)Big(part) == CodeDirectory && image[part + 37] == 2),
        ];
        return directories.Length > 0 && directories.All(directory => PagesMatch(directory, signedLength: start));
    }

    // A universal file lists the place of each architecture's image, and ours hold one.
    private static byte[] Unwrap(byte[] file)
    {
        int Field(int offset) => BinaryPrimitives.ReadInt32BigEndian(file.AsSpan(offset));
        if ((uint)Field(0) != 0xCAFEBABE) return file;
        Assert.Equal(1, Field(4));
        return file[Field(16)..(Field(16) + Field(20))];
    }

    private bool PagesMatch(int directory, int signedLength)
    {
        int hashes = directory + Big(directory + 16), count = Big(directory + 28);
        int pageSize = 1 << image[directory + 39];
        byte[][] pages = [.. image[..signedLength].Chunk(pageSize)];
        byte[] listed = image[hashes..(hashes + count * SHA256.HashSizeInBytes)];
        return Big(directory + 32) == signedLength && pages.SelectMany(SHA256.HashData).SequenceEqual(listed);
    }

    private string[] Texts(params uint[] kinds) =>
    [
        .. Commands(kinds).Select(command =>
            Encoding.UTF8.GetString(image[(command + (int)Word(command + 8))..(command + (int)Word(command + 4))])
                .Split('\0')[0]),
    ];

    private List<int> Commands(params uint[] kinds)
    {
        Assert.Equal(0xFEEDFACF, Word(0));
        List<int> found = [];
        for (int at = 32, index = 0; index < Word(16); index++, at += (int)Word(at + 4))
        {
            if (kinds.Contains(Word(at))) found.Add(at);
        }

        return found;
    }

    private uint Word(int offset) => BinaryPrimitives.ReadUInt32LittleEndian(image.AsSpan(offset));

    private int Big(int offset) => BinaryPrimitives.ReadInt32BigEndian(image.AsSpan(offset));
}
