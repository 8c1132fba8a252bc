using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Data;
using RideGrains.Data.Trips;

namespace RideGrains.Benchmarks.Matching;

/// <summary>The real batches, on Manhattan's roads.</summary>
internal static class Cases
{
    private static readonly Lazy<ITravelModel> Manhattan = new(() => TravelLoader.Open(Measure.DataPath("manhattan")));

    /// <param name="file">A file of the benchmarks folder, without <c>.csv</c>.</param>
    public static Batch Load(string file, RideRules rules, int riders = int.MaxValue, ITravelModel? travel = null)
    {
        travel ??= Manhattan.Value;
        var trips = new TripSource([Measure.DataPath($"benchmarks/{file}.csv")]).Admit(rules, travel);
        return new Batch(travel, rules, trips.Take(riders).Select(trip => trip.Rider));
    }
}
