using System.Collections.Concurrent;

namespace RideGrains.Grains.Zones;

/// <summary>Runs rounds for the zones of one process in place of their timers, in order of id.</summary>
public sealed class RoundStepper : IDispatchListener
{
    private readonly ConcurrentDictionary<string, bool> _zones = [];

    public void ZoneStarted(string zone) => _zones[zone] = true;

    /// <summary>Call before a booking: a zone that rounds have not included yet may hold another day's θ.</summary>
    public Task Include(IGrainFactory grains, string zone) =>
        _zones.TryAdd(zone, true) ? grains.GetGrain<IRoundSteps>(zone).OpenRound() : Task.CompletedTask;

    public Task Run(IGrainFactory grains)
    {
        var zones = _zones.Keys.Order(StringComparer.Ordinal).Select(zone => grains.GetGrain<IRoundSteps>(zone));
        return Round.Run([.. zones], shortestWave: TimeSpan.Zero);
    }
}
