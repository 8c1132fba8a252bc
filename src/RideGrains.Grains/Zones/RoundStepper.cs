using System.Collections.Concurrent;
using RideGrains.Grains.Reservations;

namespace RideGrains.Grains.Zones;

/// <summary>Runs rounds for the zones of one process in place of their timers, in order of id.</summary>
public sealed class RoundStepper : IDispatchListener
{
    private readonly ConcurrentDictionary<string, bool> _zones = [];
    private readonly ConcurrentDictionary<string, bool> _reservationDays = [];

    public void ReservationsStarted(string day) => _reservationDays[day] = true;

    public void ZoneStarted(string zone) => _zones[zone] = true;

    /// <summary>Call before a booking: a zone that rounds have not included yet may hold another day's θ.</summary>
    public Task Include(IGrainFactory grains, string zone) =>
        _zones.TryAdd(zone, true) ? grains.GetGrain<IRoundSteps>(zone).OpenRound() : Task.CompletedTask;

    public async Task Run(IGrainFactory grains)
    {
        foreach (var day in _reservationDays.Keys)
        {
            if (await grains.GetGrain<IReservationsGrain>(day).CallUpDueRides() == DayState.Done)
            {
                _reservationDays.TryRemove(day, out _);
            }
        }

        var zones = _zones.Keys.Order(StringComparer.Ordinal).Select(zone => grains.GetGrain<IRoundSteps>(zone));
        await Round.Run([.. zones], shortestWave: TimeSpan.Zero);
    }
}
