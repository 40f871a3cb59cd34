using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace NumLinAlg.Cluster.Tests;

/// <summary>Runs the sample as its user does: one command, which starts the silos on loopback.</summary>
public class ClusterTests
{
    [Fact, Trait("Speed", "Slow")]
    public async Task A_silo_that_dies_mid_run_does_not_change_the_answer()
    {
        string output = await RunAsync("--stop", "1");
        Assert.Contains("Stopped silo 1.", output);
        Assert.Contains("One machine gives the same bits.", output);

        // Each shard is reported once. Silo 1 did some of its own, and silo 0 took over the rest.
        var shards = Numbers(output, @"Shard (\d+) came");
        Assert.Equal(Enumerable.Range(0, Shards.Count), shards.Select(shard => (int)shard).Order());
        Assert.InRange(Regex.Count(output, "came from silo 1"), 1, Shards.Count / 2 - 1);

        var blocks = Enumerable.Range(0, Shards.Count).SelectMany(Shards.Read).ToArray();
        var expected = Regression.Fit(
            Matrix.VerticalConcat([.. blocks.Select(block => block.A)]), [.. blocks.SelectMany(block => block.Y)]);
        Assert.Equal([expected.Observations], Numbers(output, @"Rows: (\d+)"));
        Assert.Equal(expected.Coefficients, Numbers(output, @"b\d = (\S+)"), (x, y) => Math.Abs(x - y) < 1e-12);
    }

    private static double[] Numbers(string output, string pattern) =>
        [.. Regex.Matches(output, pattern)
            .Select(match => double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture))];

    private static async Task<string> RunAsync(params string[] arguments)
    {
        string dotnet = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        var start = new ProcessStartInfo(dotnet, [typeof(Shards).Assembly.Location, .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start);
        var token = TestContext.Current.CancellationToken;
        string[] streams = await Task.WhenAll(
            process.StandardOutput.ReadToEndAsync(token), process.StandardError.ReadToEndAsync(token));
        await process.WaitForExitAsync(token);
        Assert.True(process.ExitCode == 0, string.Concat(streams));
        return streams[0];
    }
}
