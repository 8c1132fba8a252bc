using System.Text.Json;
using RideGrains.Dispatch.TravelTimes;
using RideGrains.Grains.Dashboard;
using RideGrains.Grains.Storage;

namespace RideGrains.Grains.Roads;

/// <summary>
/// Stores what is usual for each hour. The last minutes' driving is only in memory: the fleet soon shows it again.
/// </summary>
[GrainType("pace")]
internal sealed class PaceGrain : Grain, IPaceGrain
{
    private static readonly TimeSpan UpdatePeriod = TimeSpan.FromSeconds(5);

    private readonly GrainServices _services;
    private readonly StoredRecord<WeeklyPaces> _record;
    private PaceLearner _learner = null!;
    private RoadConditions _conditions = null!;
    private DateTimeOffset _updatedAt;

    public PaceGrain(GrainServices services)
    {
        _services = services;
        _record = services.Record<WeeklyPaces>(GrainContext.GrainId, "paces");
    }

    public override async Task OnActivateAsync(CancellationToken cancellationToken)
    {
        _learner = new PaceLearner(_services.City, await _record.Load(), _services.Now);
        _conditions = _learner.Conditions(_services.Now);
    }

    public async Task<RoadConditions> Exchange(DrivenStretch[] stretches)
    {
        _learner.Add(stretches);
        var now = _services.Now;
        if ((now - _updatedAt).Duration() >= UpdatePeriod)
        {
            _conditions = _learner.Conditions(now);
            _updatedAt = now;
            await SaveWhatIsLearnt();
        }

        return _conditions;
    }

    public Task<RoadConditions> UsualAt(DateTimeOffset time) => Task.FromResult(_learner.UsualAt(time, _conditions));

    public Task<JsonElement> GetState() => Task.FromResult(DashboardStates.OfPace(_conditions, _learner.Weekly));

    private async Task SaveWhatIsLearnt()
    {
        var weekly = _learner.Weekly;
        var hasLearnt = weekly.Today.Count + weekly.PastDays.Count > 0;
        if (hasLearnt && !ReferenceEquals(weekly, await _record.Load()))
        {
            await _record.Save(weekly);
        }
    }
}
