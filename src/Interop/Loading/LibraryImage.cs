using System.Reflection.PortableExecutable;
using System.Runtime.InteropServices;

namespace NumLinAlg;

/// <summary>What a library's file tells without being loaded. The loader of macOS needs no such help.</summary>
internal static class LibraryImage
{
    /// <summary>Checks a file where the system's loader would not, and names the libraries that it needs.</summary>
    /// <exception cref="BadImageFormatException">It must not be loaded; the message says why.</exception>
    public static IReadOnlyCollection<string> Inspect(string path, string subject = "it") =>
        OperatingSystem.IsLinux()
            ? ElfFile.Inspect(path, RuntimeInformation.ProcessArchitecture, Platform.IsMusl, subject)
            : [];

    /// <summary>Checks a file that another library will load for itself.</summary>
    /// <inheritdoc cref="Inspect" path="/exception"/>
    public static void InspectPart(string path) => Inspect(path, $"{Path.GetFileName(path)}, which it needs,");

    /// <summary>
    /// The DLLs that a Windows library imports and that are neither beside it nor in the system. Windows itself says
    /// only that some module could not be found.
    /// </summary>
    public static List<string> MissingImports(string path) =>
        Imports(path).FindAll(name =>
            !File.Exists(Path.Combine(Path.GetDirectoryName(path)!, name)) && !NativeLibrary.TryLoad(name, out _));

    private static List<string> Imports(string path)
    {
        // Each entry of the import table is five 32-bit words, and the fourth is the address of a name.
        const int EntrySize = 20, NameOffset = 12;
        List<string> names = [];
        using var image = new PEReader(File.OpenRead(path));
        int address = image.PEHeaders.PEHeader?.ImportTableDirectory.RelativeVirtualAddress ?? 0;
        if (address <= 0) return names;
        var table = image.GetSectionData(address).GetReader();
        for (int entry = 0; entry + EntrySize <= table.Length; entry += EntrySize)
        {
            table.Offset = entry + NameOffset;
            int nameAddress = table.ReadInt32();
            if (nameAddress <= 0) break;
            var name = image.GetSectionData(nameAddress).GetReader();
            names.Add(name.ReadUTF8(Math.Max(name.IndexOf(0), 0)));
        }

        return names;
    }
}
