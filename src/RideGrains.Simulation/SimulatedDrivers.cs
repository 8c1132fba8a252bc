using System.Collections.Concurrent;
using RideGrains.Contracts;
using RideGrains.Core;
using RideGrains.Data;
using RideGrains.Grains;

namespace RideGrains.Simulation;

/// <summary>Drivers who make every stop exactly at its ETA, through the same grain calls as real ones.</summary>
public sealed class SimulatedDrivers : IDispatchListener
{
    private readonly ConcurrentDictionary<string, CabView> _cabs = [];
    private readonly ConcurrentDictionary<string, bool> _rerouted = [];

    /// <summary>Stands in for the message that makes a driver's app read its stop list again.</summary>
    public void CabRouted(string cab)
    {
        if (_cabs.ContainsKey(cab))
        {
            _rerouted[cab] = true;
        }
    }

    /// <exception cref="BadInputException">A cab is refused, as one far from every road is.</exception>
    public async Task SignOn(IGrainFactory grains, IReadOnlyList<FleetCab> fleet)
    {
        var answers = await Task.WhenAll(
            fleet.Select(cab =>
                grains
                    .GetGrain<ICabGrain>(cab.Id)
                    .Report(new CabReport { Position = cab.Position.ToPosition(), Seats = cab.Seats })
            )
        );
        foreach (var (cab, answer) in fleet.Zip(answers))
        {
            _cabs[cab.Id] = answer.Value
                ?? throw new BadInputException($"Cab '{cab.Id}' cannot sign on: {answer.Refusal?.Detail}");
        }
    }

    /// <summary>Confirms every stop that is due by now.</summary>
    public Task Drive(IGrainFactory grains, DateTimeOffset now) =>
        Task.WhenAll(
            _cabs
                .Where(cab => IsDue(cab.Value, now) || _rerouted.ContainsKey(cab.Key))
                .Select(cab => Drive(grains.GetGrain<ICabGrain>(cab.Key), cab.Value, now))
        );

    /// <summary>The distance that the whole fleet has driven.</summary>
    public async Task<double> Metres(IGrainFactory grains) =>
        (await Task.WhenAll(_cabs.Keys.Order(StringComparer.Ordinal).Select(id => grains.GetGrain<ICabGrain>(id).Get()))).Sum(
            cab => cab?.OdometerMetres ?? 0
        );

    private static bool IsDue(CabView cab, DateTimeOffset now) => cab.Stops is [var next, ..] && next.Eta <= now;

    private async Task Drive(ICabGrain grain, CabView cab, DateTimeOffset now)
    {
        cab = _rerouted.TryRemove(cab.Id, out _) ? await grain.Get() ?? cab : cab;
        while (IsDue(cab, now))
        {
            var stop = cab.Stops[0];
            if (
                (
                    await grain.Confirm(
                        new StopConfirmation
                        {
                            Ride = stop.Ride,
                            Type = stop.Type,
                            At = stop.Eta,
                        }
                    )
                ).Value
                is not { } after
            )
            {
                _rerouted[cab.Id] = true;
                break;
            }

            cab = after;
        }

        _cabs[cab.Id] = cab;
    }
}
