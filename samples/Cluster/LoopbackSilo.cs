using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;

namespace NumLinAlg.Cluster;

/// <summary>
/// Starts a silo on a free loopback port. The first one, the primary, holds the list of members and takes no shards. On
/// several machines, one of Orleans's clustering providers would hold that list, and only this class would change.
/// </summary>
internal static class LoopbackSilo
{
    private const int MostAttempts = 5;

    /// <summary>Joins the cluster of a primary silo, or with none becomes its primary.</summary>
    public static async Task<IHost> StartAsync(
        string clusterId, IPEndPoint? primary, CancellationToken cancellationToken)
    {
        for (int attempt = 1; ; attempt++)
        {
            var host = Build(clusterId, FreeEndPoint(), primary);
            try
            {
                await host.StartAsync(cancellationToken);
                return host;
            }
            catch (Exception) when (attempt < MostAttempts && !cancellationToken.IsCancellationRequested)
            {
                // Another program can take the port between its being found and its being used.
                host.Dispose();
            }
        }
    }

    public static SiloAddress Address(this IHost silo) =>
        silo.Services.GetRequiredService<ILocalSiloDetails>().SiloAddress;

    private static IHost Build(string clusterId, IPEndPoint own, IPEndPoint? primary) => new HostBuilder()
        .UseOrleans(silo => silo
            .UseDevelopmentClustering(primary ?? own)
            .Configure<ClusterOptions>(options => (options.ClusterId, options.ServiceId) = (clusterId, "regression"))
            .Configure<EndpointOptions>(options =>
            {
                (options.AdvertisedIPAddress, options.SiloPort) = (own.Address, own.Port);
                options.SiloListeningEndpoint = own;
                options.GatewayPort = 0;
            })
            .Configure<ClusterMembershipOptions>(options =>
            {
                // Silos that share a busy machine must not take each other's slowness for death.
                (options.ProbeTimeout, options.NumMissedProbesLimit) = (TimeSpan.FromSeconds(20), 10);
            })
            .Configure<GrainTypeOptions>(options =>
            {
                if (primary is null) options.Classes.Remove(typeof(ShardGrain));
            }))
        .Build();

    private static IPEndPoint FreeEndPoint()
    {
        using var listener = new TcpListener(IPAddress.Loopback, port: 0);
        listener.Start();
        return (IPEndPoint)listener.LocalEndpoint;
    }
}
