using System.Runtime.InteropServices;
using System.Text;

namespace NumLinAlg;

/// <summary>
/// Reads a Linux library before the system does. The dynamic loader maps a file without checking its length, so a
/// truncated one ends the process, and it reports one for another architecture as missing. The layout is in elf(5).
/// </summary>
internal static class ElfFile
{
    private const int HeaderSize = 64, SegmentSize = 56, Loadable = 1, Dynamic = 2, Needed = 1, Strings = 5;

    /// <summary>Checks a library, and those that it needs from its own folder.</summary>
    /// <returns>The names of the libraries that they need.</returns>
    /// <exception cref="BadImageFormatException">One must not be loaded; the message says why.</exception>
    public static HashSet<string> Inspect(string path, Architecture architecture, bool onMusl, string title = "it")
    {
        var needs = new HashSet<string>();
        var seen = new HashSet<string> { path };
        var pending = new Queue<string>(seen);
        while (pending.TryDequeue(out string? file))
        {
            string subject = file == path ? title : $"{Path.GetFileName(file)}, which it needs,";
            foreach (string name in Dependencies(file, architecture, subject))
            {
                if (onMusl && name == "libc.so.6")
                    throw new BadImageFormatException($"{subject} is built for glibc, and this system uses musl");
                needs.Add(name);
                string neighbour = Path.Combine(Path.GetDirectoryName(path)!, name);
                if (File.Exists(neighbour) && seen.Add(neighbour)) pending.Enqueue(neighbour);
            }
        }

        return needs;
    }

    private static List<string> Dependencies(string path, Architecture architecture, string subject)
    {
        using var file = File.OpenRead(path);
        using var reader = new BinaryReader(file);
        if (file.Length >= 4 && !reader.ReadBytes(4).AsSpan().SequenceEqual("\u007FELF"u8))
            throw new BadImageFormatException($"{subject} is not a Linux shared library");

        RequireBytes(0, HeaderSize);
        bool is64Bit = At(4).ReadByte() == 2;
        var target = ArchitectureOf(At(18).ReadUInt16());
        if (target != architecture || !is64Bit)
            throw new BadImageFormatException(
                $"{subject} is built for another architecture ({Name(target)}), " +
                $"and this process is {Name(architecture)}");

        ulong segmentTable = At(32).ReadUInt64(), sectionTable = At(40).ReadUInt64();
        uint segmentCount = At(56).ReadUInt16(), sectionSize = At(58).ReadUInt16(), sectionCount = At(60).ReadUInt16();
        RequireBytes(sectionTable, sectionCount * sectionSize);
        RequireBytes(segmentTable, segmentCount * SegmentSize);
        var segments = new List<Segment>();
        for (ulong at = segmentTable; segments.Count < segmentCount; at += SegmentSize)
        {
            segments.Add(new(
                At(at).ReadUInt32(), At(at + 8).ReadUInt64(), At(at + 16).ReadUInt64(), At(at + 32).ReadUInt64()));
            RequireBytes(segments[^1].Offset, segments[^1].Length);
        }

        var dynamic = segments.Find(segment => segment.Kind == Dynamic) ?? throw Damaged();
        var names = new List<ulong>();
        ulong strings = 0;
        for (ulong at = dynamic.Offset; at + 16 <= dynamic.Offset + dynamic.Length; at += 16)
        {
            long tag = At(at).ReadInt64();
            if (tag == 0) break;
            if (tag == Needed) names.Add(reader.ReadUInt64());
            if (tag == Strings) strings = reader.ReadUInt64();
        }

        // A download that reserved its space and then stopped has the right length, and zeros for this table.
        var home = segments.Find(segment => segment.Kind == Loadable && strings - segment.Address < segment.Length);
        if (strings == 0 || home is null) throw Damaged();
        return names.ConvertAll(name => TextAt(home.Offset + (strings - home.Address) + name));

        BinaryReader At(ulong offset)
        {
            file.Position = (long)offset;
            return reader;
        }

        string TextAt(ulong offset)
        {
            RequireBytes(offset, 1);
            return Encoding.UTF8.GetString(At(offset).ReadBytes(256)).Split('\0')[0];
        }

        void RequireBytes(ulong offset, ulong count)
        {
            if ((UInt128)offset + count > (ulong)file.Length)
                throw new BadImageFormatException(
                    $"{subject} is truncated: it has {file.Length} bytes and needs at least {(UInt128)offset + count}");
        }

        BadImageFormatException Damaged() => new($"{subject} is damaged: it has no table for the dynamic loader");
    }

    private static Architecture? ArchitectureOf(int machine) => machine switch
    {
        3 => Architecture.X86,
        21 => Architecture.Ppc64le,
        40 => Architecture.Arm,
        62 => Architecture.X64,
        183 => Architecture.Arm64,
        243 => Architecture.RiscV64,
        258 => Architecture.LoongArch64,
        _ => null,
    };

    private static string Name(Architecture? architecture) => architecture?.ToString().ToLowerInvariant() ?? "unknown";

    private sealed record Segment(uint Kind, ulong Offset, ulong Address, ulong Length);
}
