using Microsoft.Extensions.Hosting;
using RideGrains.Contracts;
using RideGrains.Gateway.Api;
using RideGrains.Gateway.Http;
using RideGrains.Ledger.Rides;

namespace RideGrains.Gateway.WebConsole;

/// <summary>Reads the city once for all open consoles, so that the grains see one viewer however many there are.</summary>
internal sealed class ConsoleCache : BackgroundService
{
    // Just under the second at which a console asks, so that a lone console never gets the same picture twice.
    private static readonly TimeSpan SnapshotLife = TimeSpan.FromMilliseconds(900);
    private static readonly TimeSpan LocaleLife = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan RoadsLife = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan ChartInterval = TimeSpan.FromSeconds(10);

    private readonly IGrainFactory _grains;
    private readonly DaySeries _today = new();
    private readonly LedgerSeries? _ledger;

    public ConsoleCache(IGrainFactory grains, LedgerReader? ledger = null)
    {
        _ledger = ledger is null ? null : new LedgerSeries(ledger);
        _grains = grains;
        Snapshot = new CachedFetch<CompressedResponse>(TakeSnapshot, SnapshotLife, TimeProvider.System);
        Locale = new CachedFetch<CityLocale>(
            () => grains.GetGrain<ICityLocaleGrain>(0).Locale(),
            LocaleLife,
            TimeProvider.System
        );
        Roads = new CachedFetch<CompressedResponse>(FetchRoads, RoadsLife, TimeProvider.System);
    }

    public CachedFetch<CompressedResponse> Snapshot { get; }

    public CachedFetch<CityLocale> Locale { get; }

    public CachedFetch<CompressedResponse> Roads { get; }

    /// <summary>Without a ledger, keeps today's charts filling while no console is open.</summary>
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(ChartInterval);
        while (_ledger is null && await timer.WaitForNextTickAsync(stoppingToken))
        {
            // A failed read only leaves a gap in the charts; a console that asks is told of the failure.
            Task refresh = Snapshot.Get().WaitAsync(stoppingToken);
            await refresh.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task<CompressedResponse> TakeSnapshot()
    {
        var policyCall = PolicyOrNull();
        var city = await _grains.GetGrain<ICityGrain>(0).Get();
        var cabs = city.Zones.SelectMany(zone => zone.Cabs).DistinctBy(cab => cab.Id);
        var snapshot = new ConsoleSnapshot(
            city.Now,
            city.Fleet,
            ZoneEndpoints.ToGeoJson(city.Zones),
            [.. cabs.Select(ConsoleCab.Of)],
            _ledger is null ? _today.Add(city) : await _ledger.Today(city.Now),
            await policyCall,
            RoadsSummary.Of(city),
            await Locale.Get()
        );
        return CompressedResponse.Json(snapshot);
    }

    // Dispatch goes on without the policy grain, and so does the map.
    private async Task<PolicyView?> PolicyOrNull()
    {
        try
        {
            return await _grains.GetGrain<IPolicyGrain>(0).Get();
        }
        catch (Exception error) when (ClusterErrors.IsTransient(error))
        {
            return null;
        }
    }

    private async Task<CompressedResponse> FetchRoads()
    {
        var roads = await _grains.GetGrain<ICityGrain>(0).Roads();
        return CompressedResponse.Json(Geometry.Lines(roads));
    }
}
