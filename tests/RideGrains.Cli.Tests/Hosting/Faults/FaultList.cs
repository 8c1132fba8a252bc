using System.Diagnostics;
using System.Net;

namespace RideGrains.Cli.Tests.Hosting.Faults;

/// <summary>Inflicts faults by name on a cluster under traffic. Each ends with the cluster whole again.</summary>
/// <param name="untilMidnight">In real time; for the fault that waits for it.</param>
internal sealed class FaultList(FaultCluster cluster, Traffic traffic, Func<TimeSpan> untilMidnight)
{
    private int _turn;

    public Task<Stall> Inflict(string name)
    {
        var victim = cluster.Silos[_turn++ % cluster.Silos.Count];
        var own = cluster.NameOf(victim);
        bool IsSilo(string? server) => cluster.Silos.Any(silo => cluster.NameOf(silo) == server);

        return name switch
        {
            "kill" => LoseSilo(victim, victim.Process.Kill),
            "kill-at-midnight" => KillPolicyAtMidnight(),
            "freeze" => LoseSilo(victim, () => victim.Process.Signal("STOP"), mend: () => victim.Process.Signal("CONT")),
            "cut-from-silos" => Cut(victim, (from, to) => (from == own && IsSilo(to)) || (to == own && IsSilo(from))),
            "cut-from-store" => Cut(victim, (from, to) =>
                (from == own && to is FaultCluster.Store) || (to == own && from is FaultCluster.Store)
            ),
            "cut-from-all" => Cut(victim, (from, to) => from == own || to == own),
            "cut-outbound" => Cut(victim, (from, to) => from == own && IsSilo(to)),
            "cut-inbound" => Cut(victim, (from, to) => to == own && IsSilo(from)),
            "store-restart" => RestartStore(),
            "rolling-restart" => RestartInTurn(),
            "kill-all" => KillAll(),
            _ => throw new ArgumentException($"There is no fault '{name}'."),
        };
    }

    private Task<Stall> Cut(ServerProcess victim, Func<string?, string?, bool> isCut) =>
        LoseSilo(victim, () => cluster.Network.Cut(isCut), cluster.Network.Heal);

    /// <summary>
    /// The service must recover while the fault lasts. Once mended, the silo still has its old grains for a moment.
    /// </summary>
    private async Task<Stall> LoseSilo(ServerProcess victim, Action fault, Action? mend = null)
    {
        var start = Stopwatch.GetTimestamp();
        fault();
        await cluster.EvictionOf(victim);
        var stall = await traffic.Calls.RecoveryFrom(start);

        mend?.Invoke();
        Assert.NotEqual(0, await victim.Process.ExitCode());
        await victim.Start();
        return stall;
    }

    private async Task<Stall> KillPolicyAtMidnight()
    {
        ServerProcess? host = null;
        await Eventually.True(async () =>
        {
            var silos = cluster.Silos.ToAsyncEnumerable();
            host = await silos.FirstOrDefaultAsync(async (silo, _) => await silo.Metric("orleans_grains", "\"policy\"") > 0);
            return host is not null;
        });
        await Task.Delay(untilMidnight() + TimeSpan.FromMilliseconds(Random.Shared.Next(500)));
        return await LoseSilo(host!, host!.Process.Kill);
    }

    private async Task<Stall> RestartStore()
    {
        // A ride that has ended is written no more, and reading it brings it into memory.
        var http = cluster.Gateway.Http;
        await Eventually.True(() => Task.FromResult(!traffic.Cancelled.IsEmpty));
        var ended = traffic.Cancelled.First();
        await http.Outcome(ended);

        cluster.KillStore();
        await Eventually.True(async () => !await cluster.Silos[0].IsReady());
        await Eventually.True(async () => await cluster.Silos[0].Metric("ridegrains_store_up") == 0);
        await Eventually.True(async () => await cluster.Gateway.IsReady() && await http.GetStringAsync("/readyz") == "Degraded");
        await http.Outcome(ended);
        using var refused = await http.PostAsync("/v1/rides/not-in-memory/cancel", null);
        Assert.Equal((HttpStatusCode.ServiceUnavailable, true), (refused.StatusCode, refused.Headers.RetryAfter is not null));

        var start = Stopwatch.GetTimestamp();
        await cluster.StartStore();
        return await traffic.Calls.RecoveryFrom(start);
    }

    private async Task<Stall> RestartInTurn()
    {
        var start = Stopwatch.GetTimestamp();
        foreach (var silo in cluster.Silos)
        {
            Assert.Equal(0, await silo.Process.Stop());
            await silo.Start();

            // As the manifests' minReadySeconds do, so that gateways know of the silo before the next one leaves.
            await traffic.Calls.RecoveryFrom(start);
        }

        var stall = await traffic.Calls.RecoveryFrom(start);
        Assert.True(stall.Failures == 0, $"A planned restart {stall}.");
        return stall;
    }

    private async Task<Stall> KillAll()
    {
        var start = Stopwatch.GetTimestamp();
        cluster.Servers.ToList().ForEach(server => server.Process.Kill());
        cluster.KillStore();
        await cluster.Start();
        return await traffic.Calls.RecoveryFrom(start);
    }
}
