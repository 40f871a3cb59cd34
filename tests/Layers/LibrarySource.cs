using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace NumLinAlg.Tests;

/// <summary>
/// The source of the core package as the compiler sees it, so that every name leads to its declaration.
/// </summary>
internal static class LibrarySource
{
    private static readonly string[] GlobalUsings =
    [
        "System", "System.Collections.Generic", "System.IO", "System.Linq", "System.Numerics",
        "System.Runtime.CompilerServices", "System.Threading", "System.Threading.Tasks",
    ];

    public static CSharpCompilation Compilation { get; } = Compile();

    public static SyntaxTree Parse(string file, string text) => CSharpSyntaxTree.ParseText(text, path: file);

    /// <summary>A line for each use in a file that <see cref="LayerRules"/> forbids.</summary>
    public static IEnumerable<string> Violations(CSharpCompilation compilation, SyntaxTree file)
    {
        var model = compilation.GetSemanticModel(file);
        foreach (var node in file.GetRoot().DescendantNodes().Where(MayReferToSymbol))
        {
            if (model.GetSymbolInfo(node).Symbol is not { } symbol || symbol is INamespaceSymbol) continue;

            // A partial type belongs to the lowest folder that declares it; each member belongs to its own.
            string declarer = symbol.OriginalDefinition.Locations.Where(location => location.IsInSource)
                .Select(location => location.SourceTree.FilePath).MinBy(LayerRules.LayerOf);
            if (declarer is null || LayerRules.Objection(file.FilePath, declarer) is not { } objection) continue;
            int line = node.GetLocation().GetLineSpan().StartLinePosition.Line + 1;
            yield return $"src/{file.FilePath}({line}) uses {symbol.Name} of src/{declarer}, {objection}.";
        }
    }

    // Besides names, operators, indexers and `new(…)` reach other code.
    private static bool MayReferToSymbol(SyntaxNode node) => node is SimpleNameSyntax or BinaryExpressionSyntax
        or PrefixUnaryExpressionSyntax or AssignmentExpressionSyntax or ElementAccessExpressionSyntax
        or BaseObjectCreationExpressionSyntax;

    private static CSharpCompilation Compile()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "NumLinAlg.sln"))) folder = folder.Parent;
        string source = Path.Combine(folder.FullName, "src");

        var files = new[] { "Api", "Interop" }
            .Select(project => Path.Combine(source, project))
            .SelectMany(project => Directory.GetFiles(project, "*.cs", SearchOption.AllDirectories))
            .Select(path => Path.GetRelativePath(source, path).Replace('\\', '/'))
            .Where(file => file.Split('/')[1] is not ("bin" or "obj"))
            .Select(file => Parse(file, File.ReadAllText(Path.Combine(source, file))));
        var usings = Parse("Interop/Usings.cs", string.Concat(GlobalUsings.Select(name => $"global using {name};")));
        var framework = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)
            .Where(path => Path.GetFileName(path).StartsWith("System", StringComparison.Ordinal))
            .Select(path => MetadataReference.CreateFromFile(path));
        return CSharpCompilation.Create(
            "NumLinAlg", [.. files, usings], framework, new(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true));
    }
}
