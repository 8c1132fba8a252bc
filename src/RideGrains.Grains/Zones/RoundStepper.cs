using System.Collections.Concurrent;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Rounds;

namespace RideGrains.Grains.Zones;

/// <summary>
/// Takes the zones of one process through a round in place of their timers. They plan in parallel but commit in order of id, so
/// every race for a rider or a cab has the same winner each time.
/// </summary>
public sealed class RoundStepper : IDispatchListener
{
    private readonly ConcurrentDictionary<string, bool> _zones = [];

    public void ZoneStarted(string zone) => _zones[zone] = true;

    /// <summary>Call before a booking: a zone that rounds have not included yet may hold another day's θ.</summary>
    public Task Include(IGrainFactory grains, string zone) =>
        _zones.TryAdd(zone, true) ? grains.GetGrain<IZoneSteps>(zone).OpenRound() : Task.CompletedTask;

    public async Task Run(IGrainFactory grains, DispatchRules rules)
    {
        var zones = _zones.Keys.Order(StringComparer.Ordinal).Select(zone => grains.GetGrain<IZoneSteps>(zone)).ToList();
        var waiting = await Where(zones, zone => zone.OpenRound());
        for (var wave = 0; wave < Round.Waves; wave++)
        {
            foreach (var zone in await Where(waiting, zone => zone.Plan(wave)))
            {
                await zone.Commit();
            }
        }

        foreach (var zone in rules is { Fleet: true, Rebalancing: true } ? waiting : [])
        {
            await zone.Rebalance();
        }

        await Task.WhenAll(zones.Select(zone => zone.CloseRound()));
    }

    private static async Task<List<IZoneSteps>> Where(List<IZoneSteps> zones, Func<IZoneSteps, Task<bool>> step) =>
        [.. zones.Zip(await Task.WhenAll(zones.Select(step))).Where(pair => pair.Second).Select(pair => pair.First)];
}
