using System.Runtime.CompilerServices;

namespace NumLinAlg.Tests;

internal static class Startup
{
    [ModuleInitializer]
    internal static void Configure()
    {
        AppContext.SetSwitch("NumLinAlg.TinyBlocks", IsSet("NUMLINALG_TEST_TINY_BLOCKS"));
        AppContext.SetSwitch("NumLinAlg.Emulate512", IsSet("NUMLINALG_TEST_EMULATE_512"));
        AppContext.SetSwitch("NumLinAlg.DisableHeapRetention", IsSet("NUMLINALG_TEST_PLAIN_MEMORY"));
        AppContext.SetSwitch("NumLinAlg.DisablePageAdvice", IsSet("NUMLINALG_TEST_PLAIN_MEMORY"));
        WorkspacePool.Poison = true;
        if (Wine.IsHost) Wine.MendExceptionHandling();
    }

    private static bool IsSet(string variable) => Environment.GetEnvironmentVariable(variable) == "1";
}
