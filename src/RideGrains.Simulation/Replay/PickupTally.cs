using RideGrains.Core.Travel;
using RideGrains.Dispatch;

namespace RideGrains.Simulation.Replay;

/// <summary>The requests of some area, and what became of them.</summary>
internal readonly record struct AreaTotals(long Requests, long Served, long Rejected, long WaitMilliseconds)
{
    /// <summary>NaN with nobody served.</summary>
    public double MeanWaitSeconds => WaitMilliseconds / 1e3 / Served;

    public static AreaTotals operator +(AreaTotals a, AreaTotals b) =>
        new(a.Requests + b.Requests, a.Served + b.Served, a.Rejected + b.Rejected, a.WaitMilliseconds + b.WaitMilliseconds);
}

/// <summary>
/// Outcomes by the place of the pickup, to about 50 m, so that memory grows with the area and not with the rides.
/// </summary>
internal sealed class PickupTally
{
    private const double StepsPerDegree = 2000;

    private readonly Dictionary<GeoPoint, AreaTotals> _byPlace = [];

    public IReadOnlyDictionary<GeoPoint, AreaTotals> ByPlace => _byPlace;

    public void Add(GeoPoint pickup, Totals outcome)
    {
        var place = new GeoPoint(Rounded(pickup.Lat), Rounded(pickup.Lon));
        var ride = new AreaTotals(outcome.Requests(), outcome.Served, outcome.Rejected, outcome.WaitMilliseconds);
        _byPlace[place] = _byPlace.GetValueOrDefault(place) + ride;
    }

    private static double Rounded(double degrees) => Math.Round(degrees * StepsPerDegree) / StepsPerDegree;
}
