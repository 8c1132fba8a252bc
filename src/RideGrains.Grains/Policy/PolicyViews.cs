using RideGrains.Contracts;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Learning;

namespace RideGrains.Grains.Policy;

/// <summary>The policy's records as clients see them.</summary>
internal static class PolicyViews
{
    /// <param name="today">The open day's results with every report so far.</param>
    public static PolicyView ToView(this PolicyState state, DayResults today, LearningRules rules) =>
        new()
        {
            Day = today.Day,
            Theta = today.Theta,
            Pinned = state.Pin is not null,
            Learner = rules.Learner,
            Reason = today.Reason,
            Arms = state.Evidence.For(rules.Arms.Order()).Select(ToView).ToArray(),
            History = state.History.Append(today.Summary()).Select(day => day.ToView(closed: day.Day != today.Day)).ToArray(),
        };

    public static DayReport ToReport(this DayResults results, DateOnly today) =>
        new()
        {
            Date = results.Day,
            Theta = results.Theta,
            Closed = results.Closed || results.Day < today,
            Total = results.Total().ToView(),
            Zones = results
                .Zones.OrderBy(zone => zone.Key, StringComparer.Ordinal)
                .ToDictionary(zone => zone.Key, zone => zone.Value.ToView()),
        };

    private static ArmView ToView(Arm arm) =>
        new()
        {
            Theta = arm.Theta,
            Days = arm.Days,
            Requests = arm.Requests,
            Profit = Money.FromCents(arm.ProfitCents),
            MeanDailyProfit = arm.Days > 0 ? arm.MeanDailyProfit() : null,
            ProfitPerRequest = arm.Days > 0 ? arm.ProfitPerRequest() : null,
        };

    private static PolicyDay ToView(this DaySummary day, bool closed) =>
        new()
        {
            Day = day.Day,
            Theta = day.Theta,
            Pinned = day.Pinned,
            Closed = closed,
            Reason = day.Reason,
            Requests = day.Requests,
            Profit = Money.FromCents(day.ProfitCents),
            Evidence = closed && day.Counts && day.Requests > 0,
        };
}
