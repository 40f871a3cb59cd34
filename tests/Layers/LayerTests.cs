namespace NumLinAlg.Tests;

public sealed class LayerTests
{
    [Fact]
    public void Every_file_lies_in_a_layer()
    {
        var files = LibrarySource.Compilation.SyntaxTrees.Select(file => file.FilePath);
        Assert.All(files, file => Assert.True(LayerRules.LayerOf(file) >= 0, $"src/{file} is in no layer."));
    }

    [Fact]
    public void Dependencies_point_one_way_through_one_seam()
    {
        var library = LibrarySource.Compilation;
        var violations = library.SyntaxTrees.AsParallel()
            .SelectMany(file => LibrarySource.Violations(library, file)).Distinct().ToList();
        Assert.True(violations.Count == 0, string.Join('\n', violations.Order()));
    }

    [Theory]
    [InlineData("Api/Core", "a.Lu()", "a higher layer")]
    [InlineData("Api/Numerics", "a * a", "a higher layer")]
    [InlineData("Api/Solvers", "default(Rational)", "a higher layer")]
    [InlineData("Api/Topics/Exact", "Gallery.Hilbert<double>(3)", "a higher layer")]
    [InlineData("Api/Factorizations", "ManagedCholesky.Factor<double>(a)", "behind Kernels")]
    [InlineData("Api/Topics/Fitting", "Route.Volume(2, 2)", "behind Kernels")]
    public void A_deliberate_violation_is_reported_with_its_file(string folder, string expression, string reason)
    {
        string violation = Violations(folder, expression).First();
        Assert.StartsWith($"src/{folder}/Offender.cs(1) uses", violation);
        Assert.Contains(reason, violation);
    }

    [Fact]
    public void The_same_uses_are_allowed_from_the_right_places()
    {
        Assert.Empty(Violations("Api/Solvers", "(a * a).Lu()"));
        Assert.Empty(Violations("Api/Backends", "ManagedCholesky.Factor<double>(a)"));
    }

    private static IEnumerable<string> Violations(string folder, string expression)
    {
        var file = LibrarySource.Parse(
            $"{folder}/Offender.cs",
            $"namespace NumLinAlg; class Offender {{ object Use(Matrix<double> a) => {expression}; }}");
        return LibrarySource.Violations(LibrarySource.Compilation.AddSyntaxTrees(file), file);
    }
}
