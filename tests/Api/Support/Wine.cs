using System.Runtime.InteropServices;

namespace NumLinAlg.Tests;

/// <summary>
/// Under wine 8, any .NET 10 program hangs or dies at the second exception that passes through MethodInfo.Invoke on one
/// thread, and xunit calls every test that way. Wine keeps a chain of its own handlers for each thread, and the runtime
/// leaves the first exception by a jump, so the chain goes on pointing into stack that has been used again.
/// </summary>
internal static unsafe class Wine
{
    public static bool IsHost =>
        OperatingSystem.IsWindows() && NativeLibrary.TryGetExport(Ntdll, "wine_get_version", out _);

    private static nint Ntdll => NativeLibrary.Load("ntdll.dll");

    /// <summary>Empties the chain whenever an exception is thrown. Windows on x64 has no such chain.</summary>
    public static void MendExceptionHandling()
    {
        const int CurrentThread = -2, BasicInformation = 0, EndOfChain = -1, Words = 6;
        nint query = NativeLibrary.GetExport(Ntdll, "NtQueryInformationThread");
        AppDomain.CurrentDomain.FirstChanceException += (_, _) =>
        {
            // The second word is the address of the thread's environment block, which begins with the chain.
            nint* information = stackalloc nint[Words];
            var ask = (delegate* unmanaged<nint, int, nint*, int, int*, int>)query;
            if (ask(CurrentThread, BasicInformation, information, Words * sizeof(nint), null) == 0)
                *(nint*)information[1] = EndOfChain;
        };
    }
}
