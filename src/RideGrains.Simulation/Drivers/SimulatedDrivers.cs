using System.Collections.Concurrent;
using RideGrains.Contracts;
using RideGrains.Core;
using RideGrains.Data;
using RideGrains.Grains;

namespace RideGrains.Simulation.Drivers;

/// <summary>A fleet's drivers, who use the same grain calls as real ones.</summary>
public abstract class SimulatedDrivers : IDispatchListener
{
    private readonly ConcurrentDictionary<string, bool> _rerouted = [];
    private readonly ShiftRoster _roster = new();
    private IReadOnlyList<FleetCab> _fleet = [];

    /// <summary>How often the drivers want to act between rounds; null when it is enough to catch up before each.</summary>
    public abstract TimeSpan? ReportPeriod { get; }

    /// <summary>Stands in for the message that makes a driver's app read its stop list again.</summary>
    public void CabRouted(string cab)
    {
        if (_fleet.Count > 0)
        {
            _rerouted[cab] = true;
        }
    }

    /// <summary>Signs every cab on. One that has a shift gets no riders until <see cref="StartShifts"/>.</summary>
    /// <exception cref="BadInputException">A cab is refused, as one far from every road is.</exception>
    public async Task SignOn(IGrainFactory grains, IReadOnlyList<FleetCab> fleet, DateTimeOffset now)
    {
        Task<Result<CabView>> Report(FleetCab cab) => grains.GetGrain<ICabGrain>(cab.Id).Report(FirstReportOf(cab, now));

        _fleet = fleet;
        var answers = await Task.WhenAll(fleet.Select(Report));
        foreach (var (cab, answer) in fleet.Zip(answers))
        {
            var view = answer.Value ?? throw new BadInputException($"Cab '{cab.Id}' cannot sign on: {answer.Refusal?.Detail}");
            Add(grains.GetGrain<ICabGrain>(cab.Id), view, now);
            if (cab.Shift is { } shift)
            {
                _roster.Add(cab.Id, shift, now);
            }
        }
    }

    /// <summary>Tells dispatch when each shift that has started will end.</summary>
    public Task StartShifts(IGrainFactory grains, DateTimeOffset now)
    {
        Task Report(ShiftStart shift) =>
            grains.GetGrain<ICabGrain>(shift.Cab).Report(new CabReport { ShiftEndsAt = shift.EndsAt });

        return Task.WhenAll(_roster.TakeStarted(now).Select(Report));
    }

    /// <summary>Drives every cab up to now, and confirms the stops on the way.</summary>
    public abstract Task DriveUntil(DateTimeOffset now);

    /// <summary>The distance that the whole fleet has driven.</summary>
    public async Task<double> Metres(IGrainFactory grains)
    {
        var ids = _fleet.Select(cab => cab.Id).Order(StringComparer.Ordinal);
        var cabs = await Task.WhenAll(ids.Select(id => grains.GetGrain<ICabGrain>(id).Get()));
        return cabs.Sum(cab => cab?.OdometerMetres ?? 0);
    }

    protected abstract void Add(ICabGrain grain, CabView cab, DateTimeOffset now);

    /// <summary>Whether the cab's orders have changed since this was last asked.</summary>
    protected bool TakeRerouted(string cab) => _rerouted.TryRemove(cab, out _);

    /// <summary>
    /// Outside its shifts a cab is one whose shift has ended. Signed off, it would be deleted, and its size with it.
    /// </summary>
    private static CabReport FirstReportOf(FleetCab cab, DateTimeOffset now) =>
        new()
        {
            ShiftEndsAt = cab.Shift is null ? null : now,
            Position = cab.Position.ToPosition(),
            Seats = cab.Seats,
            Wheelchairs = cab.Wheelchairs,
        };
}
