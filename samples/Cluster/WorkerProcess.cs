using System.Diagnostics;
using System.Net;

namespace NumLinAlg.Cluster;

/// <summary>A second copy of this program that hosts one silo, and ends when the first does.</summary>
internal sealed class WorkerProcess : IDisposable
{
    public const string Switch = "--worker";

    private readonly Process _process;

    public WorkerProcess(string clusterId, IPEndPoint primary)
    {
        string dotnet = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        string[] arguments = [typeof(WorkerProcess).Assembly.Location, Switch, clusterId, primary.ToString()];
        _process = Process.Start(
            new ProcessStartInfo(dotnet, arguments) { RedirectStandardInput = true, RedirectStandardOutput = true })!;
    }

    /// <summary>What the new process does: it joins the cluster, prints its address and serves.</summary>
    public static async Task ServeAsync(string clusterId, IPEndPoint primary)
    {
        // Standard input closes when the parent ends, in whatever way, so no worker is ever left behind.
        new Thread(() =>
        {
            Console.In.ReadToEnd();
            Environment.Exit(0);
        }).Start();

        using var silo = await LoopbackSilo.StartAsync(clusterId, primary, CancellationToken.None);
        Console.WriteLine(silo.Address().ToParsableString());
        await Task.Delay(Timeout.Infinite);
    }

    /// <summary>Waits until the silo has joined.</summary>
    public async Task<SiloAddress> ReadAddressAsync(CancellationToken cancellationToken) =>
        SiloAddress.FromParsableString(await _process.StandardOutput.ReadLineAsync(cancellationToken)
            ?? throw new InvalidOperationException("A worker ended before it had joined the cluster."));

    public Task WaitForExitAsync(CancellationToken cancellationToken) => _process.WaitForExitAsync(cancellationToken);

    /// <summary>Ends the process without warning, as a crash would.</summary>
    public void Kill() => _process.Kill();

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }
}
