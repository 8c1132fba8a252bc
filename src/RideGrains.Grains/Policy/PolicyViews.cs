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
            Currency = rules.Currency.Code,
            Reason = today.Reason,
            Arms = state.Evidence.For(rules.Arms.Order()).Select(arm => arm.ToView(rules.Currency)).ToArray(),
            History = state
                .History.Append(today.Summary())
                .Select(day => day.ToView(rules.Currency, closed: day.Day != today.Day))
                .ToArray(),
        };

    public static DayReport ToReport(this DayResults results, DateOnly today, Currency currency) =>
        new()
        {
            Date = results.Day,
            Theta = results.Theta,
            Closed = results.Closed || results.Day < today,
            Currency = currency.Code,
            Total = results.Total().ToView(currency),
            Zones = results
                .Zones.OrderBy(zone => zone.Key, StringComparer.Ordinal)
                .ToDictionary(zone => zone.Key, zone => zone.Value.ToView(currency)),
        };

    private static ArmView ToView(this Arm arm, Currency currency) =>
        new()
        {
            Theta = arm.Theta,
            Days = arm.Days,
            Requests = arm.Requests,
            Profit = currency.FromCents(arm.ProfitCents),
            MeanDailyProfit = arm.Days > 0 ? arm.MeanDailyProfit(currency) : null,
            ProfitPerRequest = arm.Days > 0 ? arm.ProfitPerRequest(currency) : null,
        };

    private static PolicyDay ToView(this DaySummary day, Currency currency, bool closed) =>
        new()
        {
            Day = day.Day,
            Theta = day.Theta,
            Pinned = day.Pinned,
            Closed = closed,
            Reason = day.Reason,
            Requests = day.Requests,
            Profit = currency.FromCents(day.ProfitCents),
            Evidence = closed && day.Counts && day.Requests > 0,
        };
}
