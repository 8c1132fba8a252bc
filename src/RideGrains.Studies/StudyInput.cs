using RideGrains.Core;
using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Data.Trips;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Learning;
using RideGrains.Dispatch.TravelTimes;
using static System.FormattableString;

namespace RideGrains.Studies;

/// <summary>What every study starts from.</summary>
/// <param name="Source">What reports call the trip files.</param>
/// <param name="Minutes">Those with requests, in time order.</param>
public sealed record StudyInput(string Source, IReadOnlyList<Minute> Minutes, ITravelModel Travel, RideRules Rules, int Seed)
{
    /// <summary>A study keeps its trips in memory.</summary>
    internal const int MaxTrips = 1_000_000;

    internal const string Credit =
        "Figure numbers are those of Biswas et al., “Impact of Detour-Aware Policies on Maximizing Profit in Ridesharing”.";

    /// <summary>The rows that became no request, by reason.</summary>
    public IReadOnlyDictionary<string, int> Skipped { get; init; } = new Dictionary<string, int>();

    /// <summary>The travel of each moment. <see cref="Travel"/> starts as its usual model.</summary>
    public Traffic Traffic { get; init; } = Traffic.Fixed(Travel);

    public Currency Currency { get; init; } = Currency.Dollar;

    public int Requests => Minutes.Sum(minute => minute.Trips.Count);

    /// <param name="trips">In time order.</param>
    /// <param name="show">Gives an instant as the file's clock shows it.</param>
    public static IReadOnlyList<Minute> ByMinute(IEnumerable<AdmittedTrip> trips, Func<DateTimeOffset, DateTimeOffset> show)
    {
        var taken = trips.Take(MaxTrips + 1).ToList();
        if (taken.Count > MaxTrips)
        {
            throw new BadInputException(
                Invariant($"A study takes at most {MaxTrips:N0} trips. Narrow them with --from and --to.")
            );
        }

        var byMinute = taken.GroupBy(trip => StartOfMinute(trip.Trip.Time));
        return [.. byMinute.Select(minute => new Minute(show(minute.Key), [.. minute]))];
    }

    /// <summary>The same input at the speeds of one moment.</summary>
    internal StudyInput At(DateTimeOffset time) => this with { Travel = Traffic.At(time) };

    /// <summary>The rider as timed by <see cref="Travel"/>, with the file's detour sensitivity or else a drawn one.</summary>
    internal Rider RiderOf(AdmittedTrip trip, Acceptance acceptance) =>
        trip.Rider.Retimed(Travel, Rules.Tariff) with
        {
            DetourSensitivity = trip.Trip.DetourSensitivity ?? acceptance.DrawSensitivity(trip.Trip.Id),
        };

    /// <summary>A paragraph on the input, for a report.</summary>
    internal string Describe()
    {
        var period = Invariant($"from {Minutes[0].Start:yyyy-MM-dd HH:mm} to {Minutes[^1].Start:yyyy-MM-dd HH:mm}");
        var travel = Travel is StraightLineTravel ? "on straight lines" : "by road";
        List<FormattableString> sentences =
        [
            $"Input: {Source}, {Requests:N0} usable trips {period}, {travel}.",
            $"Skipped rows: {Skipped.Values.Sum():N0}.",
            $"Seats: {Rules.Capacity}.",
            $"Least discount: {100 * Rules.Discount.Minimum:0.#}%.",
            $"Longest wait: {Limit(Rules.MaxWaitSeconds, " s")}.",
            $"Longest detour: {Limit(100 * Rules.MaxDetour, "%")}.",
        ];
        if (Rules.Sir is { } sir)
        {
            sentences.Add($"SIR with γ = {sir.Gamma}.");
        }

        if (Traffic is WeeklyTraffic)
        {
            sentences.Add($"Speeds: fitted, by the hour.");
        }

        sentences.Add($"Seed: {Seed}.");
        return string.Join(' ', sentences.Select(Invariant));
    }

    private static DateTimeOffset StartOfMinute(DateTimeOffset time) => time.AddTicks(-(time.UtcTicks % TimeSpan.TicksPerMinute));

    private static string Limit(double? limit, string unit) => limit is null ? "no limit" : Invariant($"{limit:0.#}{unit}");
}
