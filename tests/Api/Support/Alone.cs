namespace NumLinAlg.Tests;

/// <summary>Tests that change or observe process-wide state, and so run with no other test beside them.</summary>
[CollectionDefinition(DisableParallelization = true)]
public sealed class Alone;
