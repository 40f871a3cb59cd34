using System.Runtime.CompilerServices;

namespace NumLinAlg.Tests;

internal static class Startup
{
    [ModuleInitializer]
    internal static void Configure()
    {
        AppContext.SetSwitch("NumLinAlg.TinyBlocks", IsSet("NUMLINALG_TEST_TINY_BLOCKS"));
        AppContext.SetSwitch("NumLinAlg.Emulate512", IsSet("NUMLINALG_TEST_EMULATE_512"));
        WorkspacePool.Poison = true;
    }

    private static bool IsSet(string variable) => Environment.GetEnvironmentVariable(variable) == "1";
}
