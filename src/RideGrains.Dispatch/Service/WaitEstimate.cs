using RideGrains.Core.Travel;
using RideGrains.Dispatch.Rounds;

namespace RideGrains.Dispatch.Service;

/// <summary>A cab with a free seat.</summary>
/// <param name="IsIdle">False for one with stops ahead.</param>
public readonly record struct CabWithRoom(GeoPoint Point, bool IsIdle);

/// <summary>
/// The wait that anybody may ask for without booking. It is coarse on purpose, so that many answers cannot be put together to
/// find a cab: it is in whole minutes, and the same for all points of a square some hundred metres wide.
/// </summary>
public static class WaitEstimate
{
    private const double CellDegrees = 0.003;
    private const int StepSeconds = 60;

    /// <summary>The place for which the wait at a point is worked out; null for a point off the map.</summary>
    public static Place? StandIn(City city, GeoPoint pickup)
    {
        var centre = new GeoPoint(OnGrid(pickup.Lat), OnGrid(pickup.Lon));
        return city.Travel.Snap(pickup) is null ? null : city.Travel.Snap(centre) ?? new Place(centre);
    }

    /// <summary>In seconds; null when no cab could come within the wait limit.</summary>
    /// <param name="cabs">Those in reach. They do not count where cabs appear on demand.</param>
    public static int? Seconds(City city, Place pickup, IEnumerable<CabWithRoom> cabs)
    {
        var limit = city.Rules.MaxWaitSeconds ?? RoundRules.GiveUpSeconds;
        var untilDispatch = city.Dispatch.RoundSeconds + city.Dispatch.HoldSeconds;
        if (!city.Dispatch.Fleet)
        {
            return InSteps(Math.Min(limit, untilDispatch));
        }

        double? soonest = null;
        foreach (var cab in cabs.Where(cab => cab.IsIdle || city.Dispatch.Joining))
        {
            var approach = city.Locate(cab.Point) is { } place
                ? city.Travel.Between(place, pickup).Seconds
                : double.PositiveInfinity;
            if (approach + city.Dispatch.RoundSeconds <= limit)
            {
                // A cab under way may or may not fit the rider in; if it does, that is within the limit.
                var wait = cab.IsIdle ? untilDispatch + approach : limit;
                soonest = Math.Min(soonest ?? limit, wait);
            }
        }

        return soonest is { } seconds ? InSteps(seconds) : null;
    }

    private static double OnGrid(double degrees) => Math.Round(degrees / CellDegrees) * CellDegrees;

    private static int InSteps(double seconds) => StepSeconds * (int)Math.Ceiling(seconds / StepSeconds);
}
