using RideGrains.Core.Travel;
using RideGrains.Dispatch.Cabs;

namespace RideGrains.Dispatch.Rounds;

/// <summary>An idle cab, and where it should go.</summary>
public sealed record RebalancingMove(string Cab, Place Place);

/// <summary>Where no cab could take a rider, another is likely to ask soon: each such pickup draws one spare cab.</summary>
public static class Rebalancing
{
    private const int CandidatesPerPlace = 16;
    private const double LongestSeconds = 1800;

    /// <summary>In a straight line, which few cabs beat across a city.</summary>
    private const double FastMetresPerSecond = 10;

    /// <summary>A cab with less of its shift left would hardly take a ride where it is sent.</summary>
    private static readonly TimeSpan LeastShiftLeft = TimeSpan.FromMinutes(15);

    /// <summary>How far past its border a zone asks every zone for spare cabs.</summary>
    public static double ReachMetres(City city) => 3 * RoundRules.ReachMetres(city);

    /// <summary>
    /// How far it asks the zones that are known to be in use. That takes in every cab that may be sent: with less, those that
    /// riders take to the outskirts would gather there day after day.
    /// </summary>
    public static double FarReachMetres(City city) => ReachMetres(city) > 0 ? FastMetresPerSecond * LongestSeconds : 0;

    /// <summary>Whether a plan that is anchored at the present has nothing to do.</summary>
    public static bool IsSpare(CabPlan plan) => plan.IsStanding() && plan.IsAvailable() && !IsShiftEnding(plan);

    /// <summary>The moves that cover the most places with the least driving.</summary>
    public static List<RebalancingMove> Plan(ITravelModel travel, IReadOnlyList<Place> unmet, IReadOnlyList<CabPlan> spare)
    {
        var chosenCabs = Assignment.Solve([.. unmet.Select(place => NearestCabs(travel, place, spare))]);
        List<RebalancingMove> moves = [];
        foreach (var (place, chosen) in unmet.Zip(chosenCabs))
        {
            if (chosen is { } column)
            {
                moves.Add(new RebalancingMove(spare[column].Id, place));
            }
        }

        return moves;
    }

    private static bool IsShiftEnding(CabPlan plan) => plan.ShiftEndsAt - plan.Anchor.Time < LeastShiftLeft;

    private static List<AssignmentOption> NearestCabs(ITravelModel travel, Place place, IReadOnlyList<CabPlan> spare)
    {
        double WorthOf(CabPlan cab) => LongestSeconds - travel.Between(cab.Anchor.Place, place).Seconds;

        var options = spare.Select((cab, column) => new AssignmentOption(column, WorthOf(cab)));
        var nearestFirst = options.Where(option => option.Worth > 0).OrderByDescending(option => option.Worth);
        return [.. nearestFirst.Take(CandidatesPerPlace)];
    }
}
