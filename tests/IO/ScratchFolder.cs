namespace NumLinAlg.Tests;

internal sealed class ScratchFolder : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("numlinalg-");

    public string[] Names => [.. _folder.GetFileSystemInfos().Select(entry => entry.Name).Order()];

    public string this[string name] => Path.Combine(_folder.FullName, name);

    public string Add(string name, string text)
    {
        File.WriteAllText(this[name], text);
        return this[name];
    }

    public void Dispose() => _folder.Delete(recursive: true);
}
