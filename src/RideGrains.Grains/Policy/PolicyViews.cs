using RideGrains.Contracts;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Learning;

namespace RideGrains.Grains.Policy;

/// <summary>The policy's records as clients see them.</summary>
internal static class PolicyViews
{
    /// <param name="today">The open day's book with every report so far.</param>
    public static PolicyView ToView(this PolicyState state, DayBook today, LearningRules rules) =>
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

    public static DayReport ToReport(this DayBook book, DateOnly today) =>
        new()
        {
            Date = book.Day,
            Theta = book.Theta,
            Closed = book.Closed || book.Day < today,
            Total = book.Total().ToView(),
            Zones = book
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
