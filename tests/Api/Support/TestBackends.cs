namespace NumLinAlg.Tests;

/// <summary>The backends that this run tests: those in NUMLINALG_TEST_BACKENDS, or the usual ones that are present.</summary>
public static class TestBackends
{
    public static IReadOnlyList<string> Names { get; } =
        Environment.GetEnvironmentVariable("NUMLINALG_TEST_BACKENDS")?.Split(',') ?? ["managed"];

    public static Backend Find(string name) => name switch
    {
        "managed" => Backend.Managed,
        "auto" => Backend.Auto,
        _ => throw new ArgumentException($"There is no test backend named {name}.", nameof(name)),
    };
}
