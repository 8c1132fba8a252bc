using RideGrains.Core.Matching;
using RideGrains.Dispatch;
using RideGrains.Matchers;
using static System.FormattableString;

namespace RideGrains.Cli.Matching;

/// <summary>What <c>match --json</c> prints. Each amount is rounded once, from its unrounded value.</summary>
/// <param name="Requests">The usable rows.</param>
/// <param name="SoloProfit">The profit with a cab for each request.</param>
/// <param name="Seconds">The matching alone, without reading files or building travel tables.</param>
internal sealed record MatchResult(
    string Method,
    int Requests,
    IReadOnlyDictionary<string, int> Skipped,
    Currency Currency,
    decimal Profit,
    decimal SoloProfit,
    double Seconds,
    decimal? UpperBound,
    bool Optimal,
    IReadOnlyList<MatchResult.Cab> Cabs,
    IReadOnlyList<MatchResult.Ride> Rides
)
{
    public static MatchResult Of(
        string method,
        Batch batch,
        Plan plan,
        IReadOnlyDictionary<string, int> skipped,
        Currency currency,
        TimeSpan took
    )
    {
        var rides = plan.Routes.SelectMany(route =>
            route.Riders.Zip(route.Fares, (rider, fare) => new Ride(rider.Id, currency.Rounded(fare)))
        );
        return new MatchResult(
            Method: method,
            Requests: batch.Riders.Count,
            Skipped: skipped,
            Currency: currency,
            Profit: currency.Rounded(plan.Profit),
            SoloProfit: currency.Rounded(batch.ProfitWithoutPooling()),
            Seconds: Math.Round(took.TotalSeconds, 6),
            UpperBound: plan.UpperBound is { } bound ? currency.Rounded(bound) : null,
            Optimal: plan.Optimal,
            Cabs: [.. plan.Routes.Select(Cab.Of)],
            Rides: [.. rides.OrderBy(ride => ride.Id, StringComparer.Ordinal)]
        );
    }

    public List<(string Label, string Value)> Summary(string skipped) =>
        [
            ("Method", Method),
            ("Requests", Invariant($"{Requests:N0}")),
            ("Skipped", skipped),
            ("Cabs", DescribeCabs()),
            ("Driving", Invariant($"{Cabs.Sum(cab => cab.Metres) / 1000:N1} km")),
            ("Fares", Currency.Show(Rides.Sum(ride => ride.Fare))),
            ("Profit", $"{Currency.Show(Profit)} ({Currency.Show(SoloProfit)} with a cab each)"),
            ("Optimum", DescribeOptimum()),
            ("Matching", Invariant($"{Seconds:0.000} s")),
        ];

    /// <summary>Such as <c>12 (5 with 1, 7 with 2)</c>.</summary>
    private string DescribeCabs()
    {
        var cabsByRiders = Cabs.CountBy(cab => cab.Stops.Count / 2).OrderBy(count => count.Key);
        var parts = cabsByRiders.Select(count => Invariant($"{count.Value:N0} with {count.Key}"));
        return Invariant($"{Cabs.Count:N0} ({string.Join(", ", parts)})");
    }

    private string DescribeOptimum()
    {
        if (Optimal)
        {
            return "proven";
        }

        return UpperBound is { } bound ? $"not proven; at most {Currency.Show(bound)}" : "not proven";
    }

    internal sealed record Cab(IReadOnlyList<CabStop> Stops, double Metres, double Seconds)
    {
        public static Cab Of(Route route) =>
            new(
                [.. route.Stops.Select(stop => new CabStop(stop.Ride, stop.Kind))],
                Math.Round(route.Driven.Metres, 1),
                Math.Round(route.Driven.Seconds, 1)
            );
    }

    internal sealed record CabStop(string Ride, StopKind Type);

    internal sealed record Ride(string Id, decimal Fare);
}
