using System.Collections.Concurrent;
using Microsoft.Extensions.Hosting;
using RideGrains.Dispatch;
using RideGrains.Dispatch.TravelTimes;

namespace RideGrains.Grains.Roads;

/// <summary>
/// One silo's view of the roads. It collects what the silo's cabs drive, and trades that for the conditions once a second.
/// </summary>
public sealed class LiveRoads : BackgroundService
{
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(1);

    private readonly GrainSettings _settings;
    private readonly IGrainFactory _grains;
    private readonly bool _hasFleet;
    private readonly ConcurrentQueue<DrivenStretch> _stretches = [];

    public LiveRoads(City city, GrainSettings settings, IGrainFactory grains)
    {
        _settings = settings;
        _grains = grains;
        _hasFleet = city.Dispatch.Fleet;

        // A cab with no driver moves by the clock, so its times do not vary.
        Conditions = new RoadConditions(Pace: 1, Spread: _hasFleet ? city.Traffic.Spread ?? 0 : 0);
    }

    public RoadConditions Conditions { get; private set; }

    /// <summary>How the roads are now says most about the next hour, and what is usual about any later one.</summary>
    internal Task<RoadConditions> ExpectedAt(DateTimeOffset time) =>
        _hasFleet && time > _settings.Clock.GetUtcNow().AddHours(1)
            ? _grains.GetGrain<IPaceGrain>(0).UsualAt(time)
            : Task.FromResult(Conditions);

    internal void Add(DrivenStretch[] stretches) => Array.ForEach(stretches, _stretches.Enqueue);

    /// <summary>
    /// When rounds are stepped, the caller makes this call in place of the timer. One that fails costs a second's evidence, and
    /// leaves the conditions as they were.
    /// </summary>
    public async Task Exchange()
    {
        List<DrivenStretch> stretches = [];
        while (_stretches.TryDequeue(out var stretch))
        {
            stretches.Add(stretch);
        }

        var call = Call([.. stretches]);
        await ((Task)call).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Conditions = call.IsCompletedSuccessfully ? await call : Conditions;
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        if (_settings.Stepped || !_hasFleet)
        {
            return;
        }

        using var timer = new PeriodicTimer(Period);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            await Exchange().WaitAsync(stoppingToken);
        }
    }

    private async Task<RoadConditions> Call(DrivenStretch[] stretches) =>
        await _grains.GetGrain<IPaceGrain>(0).Exchange(stretches);
}
