using RideGrains.Benchmarks.Bookings;
using RideGrains.Testing;

namespace RideGrains.Benchmarks.Stores;

/// <summary>Two silos and a gateway for a fleet on Manhattan's roads, as real processes on a store that is running.</summary>
internal sealed class StoreCluster : IDisposable
{
    private static readonly string[] Wrapper = ["RideGrains.Benchmarks", BareWrite.Command.Name];

    /// <param name="store">The flags that name it.</param>
    /// <param name="settings">By names such as <c>Host:RetentionHours</c>.</param>
    public StoreCluster(string[] store, Dictionary<string, string> settings)
    {
        var all = new Dictionary<string, string>(settings)
        {
            ["City:Network"] = Measure.DataPath("manhattan"),
            ["Dispatch:Fleet"] = "true",
            ["Dispatch:SilenceSeconds"] = "none",
            ["Gateway:RequestsPerSecond"] = "1000000",
        };
        var environment = all.ToDictionary(pair => "RideGrains__" + pair.Key.Replace(":", "__"), pair => pair.Value);
        ServerProcess Make(string role) => new(role, store) { Environment = environment, Program = Wrapper };
        Silos = [Make("silo"), Make("silo")];
        Gateway = Make("gateway");
    }

    public IReadOnlyList<ServerProcess> Silos { get; }

    public ServerProcess Gateway { get; }

    public IReadOnlyList<ServerProcess> Servers => [.. Silos, Gateway];

    public double ProcessorSeconds => Servers.Sum(server => server.Process.Usage().Processor.TotalSeconds);

    public Task Start() => Task.WhenAll(Servers.Select(server => server.Start()));

    public void CheckAllRun()
    {
        if (Servers.FirstOrDefault(server => server.Process.HasExited) is { } dead)
        {
            throw new InvalidOperationException($"A process exited under load:\n{dead.Output}");
        }
    }

    public void Dispose()
    {
        foreach (var server in Servers)
        {
            server.Dispose();
        }
    }
}
