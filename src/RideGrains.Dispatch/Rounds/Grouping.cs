using RideGrains.Core.Matching;
using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch.Rounds;

/// <summary>Runs the matcher over a zone's riders and the neighbours' riders who could share with them.</summary>
internal static class Grouping
{
    private const int SeatsThatStartALargeCab = 3;

    private static readonly Func<Rider, double>[] Coordinates =
    [
        rider => rider.Pickup.Point.Lat,
        rider => rider.Pickup.Point.Lon,
        rider => rider.Dropoff.Point.Lat,
        rider => rider.Dropoff.Point.Lon,
    ];

    /// <summary>
    /// The seats that the matcher fills. Its work explodes with them, so a large cab starts with a small group.
    /// </summary>
    public static int GroupSeats(City city) =>
        Filling.IsLarge(city.Rules.Capacity) ? SeatsThatStartALargeCab : city.Rules.Capacity;

    /// <summary>The runs that hold any of the zone's own riders. A rider whom no empty cab can reach is in none.</summary>
    public static List<NewRun> Match(City city, Booking[] own, IEnumerable<Booking> nearby, ICabSupply supply, DateTimeOffset now)
    {
        var ownIds = own.Select(booking => booking.Rider.Id).ToHashSet();
        var local = own.Where(booking => IsInReach(city, booking, supply, now)).ToList();
        var partners = nearby
            .Where(other => other.Rider.Pool && !other.GoesFirst() && !ownIds.Contains(other.Rider.Id))
            .Where(other => local.Exists(booking => CouldShare(city, booking, other, now)))
            .DistinctBy(other => other.Rider.Id)
            .Where(other => IsInReach(city, other, supply, now))
            .Take(Math.Max(0, RoundRules.MaxBatch - local.Count));
        var bookings = local.Concat(partners).ToDictionary(booking => booking.Rider.Id);
        Rider[] riders = [.. bookings.Values.Select(booking => ForMatcher(city, booking, supply, now))];
        var rules = city.RulesForMatching(bookings.Values.Select(booking => booking.Rider), riders);

        rules = rules with { Capacity = GroupSeats(city) };
        var routes = Batches(riders).SelectMany(batch => city.Matcher.Match(new Batch(city.Travel, rules, batch)).Routes);
        var ownRoutes = routes.Where(route => route.Riders.Any(rider => ownIds.Contains(rider.Id)));
        return [.. ownRoutes.Select(ToRun)];

        NewRun ToRun(Route route) => new([.. route.Riders.Select(rider => bookings[rider.Id])], [.. route.Stops], route.Profit);
    }

    private static bool IsInReach(City city, Booking booking, ICabSupply supply, DateTimeOffset now)
    {
        var approach = supply.ApproachSeconds(booking);
        var isInTime = double.IsFinite(approach) && booking.Rider.CanWait(booking.SecondsWaited(now) + approach);
        return isInTime && ReservationTiming.IsTimeToLeave(city, booking, now, approach);
    }

    /// <summary>
    /// The rider at the present speeds. The route among pickups may use the wait that is left once a cab has come.
    /// </summary>
    private static Rider ForMatcher(City city, Booking booking, ICabSupply supply, DateTimeOffset now)
    {
        var rider = booking.Rider;
        var secondsLeft = city.Margin.DrivingWithin(booking.SecondsLeft(now)) - supply.ApproachSeconds(booking);
        return rider with
        {
            Direct = city.Travel.Between(rider.Pickup, rider.Dropoff),
            MaxWaitSeconds = rider.MaxWaitSeconds is null ? null : Math.Max(0, secondsLeft),
        };
    }

    private static bool CouldShare(City city, Booking a, Booking b, DateTimeOffset now) =>
        city.Travel.Between(a.Rider.Pickup, b.Rider.Pickup).Seconds <= b.SecondsLeft(now)
        || city.Travel.Between(b.Rider.Pickup, a.Rider.Pickup).Seconds <= a.SecondsLeft(now);

    /// <summary>Halves by whichever coordinate of pickup or drop-off spreads most, to keep likely partners together.</summary>
    private static IEnumerable<Rider[]> Batches(Rider[] riders)
    {
        if (riders.Length <= RoundRules.MaxBatch)
        {
            return riders.Length == 0 ? [] : [riders];
        }

        var widest = Coordinates.OrderByDescending(coordinate => riders.Max(coordinate) - riders.Min(coordinate)).First();
        Rider[] sorted = [.. riders.OrderBy(widest)];
        var middle = sorted.Length / 2;
        return Batches(sorted[..middle]).Concat(Batches(sorted[middle..]));
    }
}
