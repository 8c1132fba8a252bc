using System.Collections.Immutable;
using RideGrains.Dispatch.Learning;

namespace RideGrains.Grains.Storage.Records;

internal sealed record StoredPolicy(
    StoredDay Today,
    string Setup,
    double? Pin,
    StoredEvidence Evidence,
    StoredDaySummary[] History,
    StoredDay? Unarchived
)
{
    public static StoredPolicy Of(PolicyState state) =>
        new(
            StoredDay.Of(state.Today),
            state.Setup,
            state.Pin,
            new StoredEvidence([.. state.Evidence.Arms.Select(StoredArm.Of)]),
            [.. state.History.Select(StoredDaySummary.Of)],
            state.Unarchived is { } day ? StoredDay.Of(day) : null
        );

    public PolicyState ToModel() =>
        new(Today.ToModel(), Setup)
        {
            Pin = Pin,
            Evidence = new Evidence(Evidence.Arms.ToModels(arm => arm.ToModel())),
            History = History.ToModels(day => day.ToModel()),
            Unarchived = Unarchived?.ToModel(),
        };
}

internal sealed record StoredEvidence(StoredArm[] Arms);

internal sealed record StoredArm(double Theta, int Days, long Requests, long ProfitCents, double Squares)
{
    public static StoredArm Of(Arm arm) => new(arm.Theta, arm.Days, arm.Requests, arm.ProfitCents, arm.Squares);

    public Arm ToModel() => new(Theta, Days, Requests, ProfitCents, Squares);
}

internal sealed record StoredDaySummary(
    DateOnly Day,
    double Theta,
    string Reason,
    bool Pinned,
    bool Counts,
    long Requests,
    long ProfitCents
)
{
    public static StoredDaySummary Of(DaySummary day) =>
        new(day.Day, day.Theta, day.Reason, day.Pinned, day.Counts, day.Requests, day.ProfitCents);

    public DaySummary ToModel() => new(Day, Theta, Reason, Pinned, Counts, Requests, ProfitCents);
}

internal sealed record StoredDay(
    DateOnly Day,
    double Theta,
    string Reason,
    bool Pinned,
    bool Counts,
    bool Closed,
    Dictionary<string, StoredTotals> Zones
)
{
    public static StoredDay Of(DayResults day) =>
        new(
            day.Day,
            day.Theta,
            day.Reason,
            day.Pinned,
            day.Counts,
            day.Closed,
            day.Zones.ToDictionary(zone => zone.Key, zone => StoredTotals.Of(zone.Value))
        );

    public DayResults ToModel() =>
        new(Day, Theta, Reason)
        {
            Pinned = Pinned,
            Counts = Counts,
            Closed = Closed,
            Zones = Zones.ToImmutableDictionary(zone => zone.Key, zone => zone.Value.ToModel()),
        };
}

internal sealed record StoredZoneReport(DateOnly Day, StoredTotals Totals)
{
    public static StoredZoneReport Of(ZoneReport report) => new(report.Day, StoredTotals.Of(report.Totals));

    public ZoneReport ToModel() => new(Day, Totals.ToModel());
}

internal sealed record StoredZoneList(IReadOnlyList<string> Zones);
