using Microsoft.Extensions.DependencyInjection;
using Orleans.Storage;
using RideGrains.Contracts;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Learning;

namespace RideGrains.Grains.Policy;

/// <summary>Collects the zones' reports and declares each day's θ. Any call closes a day that the clock has ended.</summary>
[GrainType("policy")]
internal sealed class PolicyGrain : Grain, IPolicyGrain, IPolicyDesk
{
    private readonly City _city;
    private readonly LearningRules _rules;
    private readonly TimeProvider _clock;
    private readonly ILearner _learner;
    private readonly string _setup;
    private readonly PolicyStore _store;
    private readonly ZoneTallies _tallies;

    public PolicyGrain(
        City city,
        LearningRules rules,
        GrainSettings settings,
        [FromKeyedServices("Default")] IGrainStorage storage
    )
    {
        (_city, _rules, _clock) = (city, rules, settings.Clock);
        _learner = rules.CreateLearner(city.Rules.Discount.ThetaDegrees);
        _setup = rules.Signature(city.Rules.Discount.ThetaDegrees);
        _store = new PolicyStore(storage, GrainContext.GrainId);
        _tallies = new ZoneTallies(storage, GrainContext.GrainId);
    }

    public async Task<PolicyView> Get() => await View(await Current());

    public async Task<Result<PolicyView>> Pin(double theta) =>
        LearningRules.IsAngle(theta)
            ? await SetPin(theta)
            : new Refusal
            {
                Kind = RefusalKind.Invalid,
                Reason = "invalid_theta",
                Field = "theta",
                Detail = "theta must be an angle from 0 up to but excluding 90 degrees.",
            };

    public Task<PolicyView> Release() => SetPin(null);

    public async Task<DayReport?> Report(DateOnly day)
    {
        var state = await Current();
        var book = day == state.Today.Day ? await _tallies.AddTo(state.Today) : await _store.Find(day);
        return book?.ToReport(state.Today.Day);
    }

    public async Task<double> Theta() => (await Current()).Today.Theta;

    public async Task<string[]> Zones() => [.. (await _tallies.Zones()).Order(StringComparer.Ordinal)];

    public async Task<double> Exchange(string zone, ZoneReport[] reports)
    {
        var state = await Current();
        var tally = await _tallies.Of(zone);
        foreach (var report in reports)
        {
            if (report.Day != state.Today.Day)
            {
                state = await Correct(state, zone, report);
                continue;
            }

            var held = await tally.Load();
            if (held is not null && held.Day != report.Day)
            {
                // No news as a rule; but a second activation may have taken this report while the first closed its day.
                state = await Correct(state, zone, held);
                held = null;
            }

            if (DayBook.IsNews(report.Totals, held?.Totals))
            {
                await tally.Save(report);
            }
        }

        return state.Today.Theta;
    }

    private async ValueTask<PolicyState> Current()
    {
        var day = _city.DayOf(_clock.GetUtcNow());
        var state = await _store.Load() ?? PolicyState.First(day, _learner, _setup);
        if (state.IsEndedBy(day))
        {
            state = state.Turn(await _tallies.AddTo(state.Today), day, await _store.Find(day), _learner);
        }

        return await _store.Save(state.WithSetup(_setup, _learner));
    }

    private async Task<PolicyState> Correct(PolicyState state, string zone, ZoneReport report)
    {
        var before = await _store.Find(report.Day) ?? state.Undeclared(report.Day);
        var after = before.With(zone, report.Totals);
        return ReferenceEquals(before, after) ? state : await _store.Save(state.Correct(before, after));
    }

    private async Task<PolicyView> SetPin(double? theta) =>
        await View(await _store.Save((await Current()).WithPin(theta, _learner)));

    private async Task<PolicyView> View(PolicyState state) => state.ToView(await _tallies.AddTo(state.Today), _rules);
}
