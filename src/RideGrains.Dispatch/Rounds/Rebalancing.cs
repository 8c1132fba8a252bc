using RideGrains.Core.Travel;
using RideGrains.Dispatch.Cabs;

namespace RideGrains.Dispatch.Rounds;

/// <summary>Where no cab could take a rider, another is likely to ask soon: each such pickup draws one spare cab.</summary>
public static class Rebalancing
{
    /// <summary>How many times farther than usual a zone looks for spare cabs.</summary>
    public const double ReachFactor = 3;

    private const int CandidatesPerPlace = 16;
    private const double LongestSeconds = 1800;

    /// <summary>Whether a plan that is anchored at the present has nothing to do.</summary>
    public static bool IsSpare(CabPlan plan) => plan.IsAvailable() && plan.Destination() is null;

    /// <summary>The moves that cover the most places with the least driving.</summary>
    public static List<(string Cab, Place Place)> Plan(
        ITravelModel travel,
        IReadOnlyList<Place> unmet,
        IReadOnlyList<CabPlan> spare
    )
    {
        var columns = Assignment.Solve([
            .. unmet.Select(place =>
                spare
                    .Select((cab, column) => new Choice(column, LongestSeconds - travel.Between(cab.Anchor.Place, place).Seconds))
                    .Where(choice => choice.Worth > 0)
                    .OrderByDescending(choice => choice.Worth)
                    .Take(CandidatesPerPlace)
                    .ToList()
            ),
        ]);
        return [.. unmet.Zip(columns).Where(pair => pair.Second >= 0).Select(pair => (spare[pair.Second].Id, pair.First))];
    }
}
