using RideGrains.Core.Matching;
using RideGrains.Core.Travel;

namespace RideGrains.Dispatch.Cabs;

/// <summary>A driver's word that a stop is done.</summary>
/// <param name="At">When, if the driver says.</param>
/// <param name="Position">Where, if the driver says.</param>
public sealed record StopReport(Stop Stop, DateTimeOffset? At = null, GeoPoint? Position = null);

/// <summary>A reported stop, weighed against what else is known of the cab.</summary>
/// <param name="Time">When it counts as made.</param>
/// <param name="FarPosition">Where the cab was, when that is far from the stop's place.</param>
internal sealed record StopEvidence(DateTimeOffset Time, GeoPoint? FarPosition, bool IsImplausible)
{
    /// <summary>Farther than this from a stop's place, a position is somewhere else and not noise.</summary>
    public const double FarMetres = 200;

    private const double ClockSkewSeconds = 60;
    private const double FreshPositionSeconds = 60;

    /// <summary>No driver beats the map's time by more than this factor and <see cref="EarlySeconds"/>.</summary>
    private const double TopSpeedFactor = 3;

    private const double EarlySeconds = 30;

    public static StopEvidence Of(City city, CabPlan plan, StopReport report, DateTimeOffset now)
    {
        var stop = report.Stop;
        var passenger = plan.PassengerOf(stop);
        var earliest = passenger.Boarded?.Time ?? passenger.AssignedAt;

        // A time from before the cab had the ride comes from a wrong clock, and the time of the message is the better guess.
        var isWrongClock = report.At < earliest.AddSeconds(-ClockSkewSeconds) || report.At > now.AddSeconds(ClockSkewSeconds);
        var stated = report.At < now && !isWrongClock ? report.At.Value.ToUniversalTime() : now;
        var time = stated < earliest ? earliest : stated;

        var position = report.Position ?? ContradictingPosition(city, plan, stop, time);
        var isFar = position?.MetresTo(plan.PlaceOf(stop).Point) > FarMetres;
        var isDropoffElsewhere = isFar && stop.Kind == StopKind.Dropoff && report.Position is not null;
        var isImplausible = isWrongClock || (!isDropoffElsewhere && (isFar || IsTooEarly(city, plan, stop, time)));
        return new StopEvidence(time, isFar ? position : null, isImplausible);
    }

    /// <summary>The last position, when it is fresh and the cab cannot have got from there to the stop.</summary>
    private static GeoPoint? ContradictingPosition(City city, CabPlan plan, Stop stop, DateTimeOffset time)
    {
        if (plan.Whereabouts.LastPosition is not { } last)
        {
            return null;
        }

        var age = (time - last.Time).TotalSeconds;
        if (age is < 0 or > FreshPositionSeconds || city.Locate(last.Point) is not { } place)
        {
            return null;
        }

        var driveSeconds = city.Travel.Between(place, plan.PlaceOf(stop)).Seconds;
        var flightSeconds = last.Point.MetresTo(plan.PlaceOf(stop).Point) / 10;
        return age < Math.Min(driveSeconds, 2 * flightSeconds) / 2 ? last.Point : null;
    }

    private static bool IsTooEarly(City city, CabPlan plan, Stop stop, DateTimeOffset time)
    {
        var passenger = plan.PassengerOf(stop);
        if ((time - passenger.Boarded?.Time)?.TotalSeconds < passenger.Rider.Direct.Seconds / (2 * TopSpeedFactor))
        {
            return true;
        }

        // An anchor that is newer than the stop says nothing about it.
        var driven = (time - plan.Anchor.Time).TotalSeconds;
        var needed = city.Travel.Between(plan.Anchor.Place, plan.PlaceOf(stop)).Seconds;
        return driven >= -EarlySeconds && driven + EarlySeconds < needed / TopSpeedFactor;
    }
}
