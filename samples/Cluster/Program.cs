using System.Globalization;
using NumLinAlg.Cluster;

const string Usage = """
    Fits a regression on two Orleans silos, which it starts on this machine.
    Usage: dotnet run --project samples/Cluster [-- --stop 0|1]
      --stop N  ends the process of silo N in the middle of the work
    """;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
switch (args)
{
    case []:
        return await Demonstration.RunAsync(siloToStop: null);
    case ["--stop", "0" or "1"]:
        return await Demonstration.RunAsync(siloToStop: int.Parse(args[1], CultureInfo.InvariantCulture));
    case [WorkerProcess.Switch, var clusterId, var primary]:
        await WorkerProcess.ServeAsync(clusterId, System.Net.IPEndPoint.Parse(primary));
        return 0;
    default:
        Console.Error.WriteLine(Usage);
        return 2;
}
