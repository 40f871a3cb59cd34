using System.Runtime.CompilerServices;

namespace NumLinAlg.Tests;

/// <summary>Each test has its own process, since other tests' results would share the heap.</summary>
[Trait("Speed", "Slow")]
public sealed class ResultArraysTests
{
    private const int Megabyte = 1 << 20;

    [Fact]
    public void One_moderate_result_is_kept_alive_and_up_to_sixteen_more_while_callers_queue() =>
        OwnProcess.Run([], () =>
        {
            Assert.Equal(0, Survivors(8 * Megabyte, manyCallers: false));
            Assert.Equal(1, Survivors(Megabyte, manyCallers: false));
            Assert.InRange(Survivors(Megabyte, manyCallers: true), 1, 17);
            ResultArrays.Release();
            Assert.Equal(0, Survivors(1000, manyCallers: true));
        });

    [Fact]
    public void The_switches_leave_the_heap_and_its_pages_alone() =>
        OwnProcess.Run(new() { ["NUMLINALG_TEST_PLAIN_MEMORY"] = "1" }, () =>
        {
            Assert.Equal(0, Survivors(Megabyte, manyCallers: true));
            if (!HasHugePages) return;

            int before = HugePageMappings();
            var plain = ResultArrays.Uninitialized<byte>(16 * Megabyte);
            Assert.Equal(before, HugePageMappings());

            Switches.AdvisePages = true;
            var advised = ResultArrays.Uninitialized<byte>(16 * Megabyte);
            Assert.True(HugePageMappings() > before);
            GC.KeepAlive((plain, advised));
        });

    private static bool HasHugePages => File.Exists("/sys/kernel/mm/transparent_hugepage/enabled");

    /// <summary>Linux marks a mapping that has been advised to use huge pages with the flag "hg".</summary>
    private static int HugePageMappings() => File.ReadLines("/proc/self/smaps")
        .Count(line => line.StartsWith("VmFlags:", StringComparison.Ordinal) && line.Split(' ').Contains("hg"));

    private static int Survivors(int bytes, bool manyCallers)
    {
        var results = MakeResults(bytes, manyCallers);
        GC.Collect();
        return results.Count(result => result.IsAlive);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static List<WeakReference> MakeResults(int bytes, bool manyCallers)
    {
        List<WeakReference> results = [];
        for (int k = 0; k < 40; k++)
        {
            if (manyCallers) ResultArrays.ExpectManyCallers();
            results.Add(new WeakReference(ResultArrays.Uninitialized<byte>(bytes)));
        }

        return results;
    }
}
