using System.Text.Json;
using RideGrains.Contracts;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Learning;
using RideGrains.Grains.Dashboard;
using RideGrains.Grains.Storage;

namespace RideGrains.Grains.Policy;

/// <summary>Collects the zones' reports and declares each day's θ. Any call closes a day that the clock has ended.</summary>
[GrainType("policy")]
internal sealed class PolicyGrain : Grain, IPolicyGrain, IInternalPolicyGrain
{
    private static readonly Refusal InvalidTheta = new()
    {
        Kind = RefusalKind.Invalid,
        Reason = "invalid_theta",
        Field = "theta",
        Detail = "theta must be an angle from 0 up to but excluding 90 degrees.",
    };

    private readonly GrainServices _services;
    private readonly LearningRules _rules;
    private readonly ILearner _learner;
    private readonly string _setup;
    private readonly PolicyStore _store;
    private readonly ZoneReportStore _reports;

    public PolicyGrain(GrainServices services, LearningRules rules)
    {
        var configuredTheta = services.City.Rules.Discount.ThetaDegrees;
        _services = services;
        _rules = rules with { Currency = services.City.Currency };
        _learner = _rules.CreateLearner(configuredTheta);
        _setup = rules.Signature(configuredTheta);
        _store = new PolicyStore(services, GrainContext.GrainId);
        _reports = new ZoneReportStore(services, GrainContext.GrainId);
    }

    public async Task<PolicyView> Get() => await View(await AdvanceToToday());

    public async Task<JsonElement> GetState() => DashboardStates.OfPolicy(await Get());

    public async Task<Result<PolicyView>> Pin(double theta) => LearningRules.IsAngle(theta) ? await SetPin(theta) : InvalidTheta;

    public Task<PolicyView> Release() => SetPin(null);

    public async Task<DayReport?> Report(DateOnly day)
    {
        var state = await AdvanceToToday();
        var results = await ResultsOf(state, day);
        return results?.ToReport(state.Today.Day, _rules.Currency);
    }

    public async Task<Totals> ReportedTotals(string zone, DateOnly day)
    {
        var results = await ResultsOf(await AdvanceToToday(), day);
        return results?.Zones.GetValueOrDefault(zone) ?? new Totals();
    }

    public async Task<double> Theta() => (await AdvanceToToday()).Today.Theta;

    public async Task<string[]> Zones() => [.. (await _reports.Zones()).Order(StringComparer.Ordinal)];

    public async Task<double> Exchange(string zone, ZoneReport[] reports)
    {
        var state = await AdvanceToToday();
        var record = await _reports.RecordOf(zone);
        foreach (var report in reports)
        {
            var isForToday = report.Day == state.Today.Day;
            state = isForToday ? await TakeForToday(state, zone, record, report) : await Correct(state, zone, report);
        }

        return state.Today.Theta;
    }

    /// <summary>
    /// Closes the open day if the clock has ended it, lets changed settings take effect, and stores the result.
    /// </summary>
    private async ValueTask<PolicyState> AdvanceToToday()
    {
        var today = _services.Today;
        var state = await _store.Load() ?? PolicyState.First(today, _learner, _setup);
        if (state.IsEndedBy(today))
        {
            var final = await _reports.AddTo(state.Today);
            state = state.NextDay(final, today, await _store.Find(today), _learner);
        }

        return await _store.Save(state.WithSetup(_setup, _learner));
    }

    private async Task<DayResults?> ResultsOf(PolicyState state, DateOnly day) =>
        day == state.Today.Day ? await _reports.AddTo(state.Today) : await _store.Find(day);

    private async Task<PolicyState> TakeForToday(
        PolicyState state,
        string zone,
        StoredRecord<ZoneReport> record,
        ZoneReport report
    )
    {
        var held = await record.Load();
        if (held is not null && held.Day != report.Day)
        {
            // As a rule its day has it already; but a second activation may have taken it while the first closed that day.
            state = await Correct(state, zone, held);
            held = null;
        }

        if (DayResults.IsNewer(report.Totals, held?.Totals))
        {
            await record.Save(report);
        }

        return state;
    }

    private async Task<PolicyState> Correct(PolicyState state, string zone, ZoneReport report)
    {
        var before = await _store.Find(report.Day) ?? state.Undeclared(report.Day);
        var after = before.With(zone, report.Totals);
        return ReferenceEquals(before, after) ? state : await _store.Save(state.Correct(before, after));
    }

    private async Task<PolicyView> SetPin(double? theta)
    {
        var state = await AdvanceToToday();
        var pinned = await _store.Save(state.WithPin(theta, _learner));
        return await View(pinned);
    }

    private async Task<PolicyView> View(PolicyState state) => state.ToView(await _reports.AddTo(state.Today), _rules);
}
