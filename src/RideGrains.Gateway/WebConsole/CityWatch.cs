using Microsoft.Extensions.Hosting;
using RideGrains.Contracts;
using RideGrains.Gateway.Api;
using RideGrains.Gateway.Http;

namespace RideGrains.Gateway.WebConsole;

/// <summary>Looks at the city on behalf of all open consoles, so that the grains see one viewer however many there are.</summary>
internal sealed class CityWatch : BackgroundService
{
    // Just under the second at which a console asks, so that a lone console never gets the same picture twice.
    private static readonly TimeSpan SnapshotLife = TimeSpan.FromMilliseconds(900);
    private static readonly TimeSpan RoadsLife = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan UnwatchedInterval = TimeSpan.FromSeconds(10);

    private readonly IGrainFactory _grains;
    private readonly DaySeries _today = new();

    public CityWatch(IGrainFactory grains)
    {
        _grains = grains;
        Snapshot = new Shared<Packed>(TakeSnapshot, SnapshotLife, TimeProvider.System);
        Roads = new Shared<Packed>(FetchRoads, RoadsLife, TimeProvider.System);
    }

    public Shared<Packed> Snapshot { get; }

    public Shared<Packed> Roads { get; }

    /// <summary>Keeps today's charts filling while no console is open.</summary>
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(UnwatchedInterval);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            // A failed look only leaves a gap in the charts; a console that asks is told of the failure.
            await ((Task)Snapshot.Get().WaitAsync(stoppingToken)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task<Packed> TakeSnapshot()
    {
        var policy = PolicyOrNull();
        var city = await _grains.GetGrain<ICityGrain>(0).Get();
        return Packed.Json(
            new
            {
                city.Now,
                city.Fleet,
                Zones = ZoneEndpoints.ToGeoJson(city.Zones),
                Cabs = city
                    .Zones.SelectMany(zone => zone.Cabs)
                    .DistinctBy(cab => cab.Id)
                    .Select(cab => new
                    {
                        cab.Id,
                        At = Geometry.Point(cab.Position),
                        Riders = cab.SeatsTaken,
                        cab.Stops,
                    }),
                Today = _today.Add(city),
                Policy = await policy,
            }
        );
    }

    // Dispatch goes on without the policy grain, and so does the map.
    private async Task<PolicyView?> PolicyOrNull()
    {
        try
        {
            return await _grains.GetGrain<IPolicyGrain>(0).Get();
        }
        catch (Exception error) when (Failures.IsPassing(error))
        {
            return null;
        }
    }

    private async Task<Packed> FetchRoads() => Packed.Json(Geometry.Lines(await _grains.GetGrain<ICityGrain>(0).Roads()));
}
