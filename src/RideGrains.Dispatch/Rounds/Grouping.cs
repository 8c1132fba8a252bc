using RideGrains.Core.Matching;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch.Rounds;

/// <summary>Runs the matcher over a zone's riders and the neighbours' riders who could share with them.</summary>
public static class Grouping
{
    /// <summary>The largest batch. A larger pool is cut by place, so a round's work grows in step with demand.</summary>
    public const int MaxBatch = 600;

    /// <summary>The groups that hold any of the zone's own riders. A rider whom no empty cab can reach is in none.</summary>
    public static List<Group> Match(City city, Booking[] own, IEnumerable<Booking> nearby, ISupply supply, DateTimeOffset now)
    {
        // The wait that is left once a cab has come is what the route among pickups may use.
        IEnumerable<(Booking Booking, Rider Rider)> Reachable(IEnumerable<Booking> bookings) =>
            bookings
                .Select(booking => (Booking: booking, Approach: supply.ApproachSeconds(booking)))
                .Where(entry =>
                    double.IsFinite(entry.Approach)
                    && entry.Booking.Rider.CanWait(entry.Booking.SecondsWaited(now) + entry.Approach)
                )
                .Select(entry =>
                    (
                        entry.Booking,
                        entry.Booking.Rider.MaxWaitSeconds is null
                            ? entry.Booking.Rider
                            : entry.Booking.Rider with
                            {
                                MaxWaitSeconds = Math.Max(0, entry.Booking.SecondsLeft(now) - entry.Approach),
                            }
                    )
                );

        var local = Reachable(own).ToList();
        var ids = own.Select(booking => booking.Rider.Id).ToHashSet();
        var guests = Reachable(
                nearby
                    .Where(guest =>
                        guest.Rider.Pool
                        && !ids.Contains(guest.Rider.Id)
                        && local.Exists(host => CouldShare(city, host.Booking, guest, now))
                    )
                    .DistinctBy(guest => guest.Rider.Id)
            )
            .Take(Math.Max(0, MaxBatch - local.Count));
        var entries = local.Concat(guests).ToDictionary(entry => entry.Rider.Id);
        return
        [
            .. Batches([.. entries.Values.Select(entry => entry.Rider)])
                .SelectMany(riders => city.Matcher.Match(new Batch(city.Travel, city.Rules, riders)).Routes)
                .Where(route => route.Riders.Any(rider => ids.Contains(rider.Id)))
                .Select(route => new Group(
                    [.. route.Riders.Select(rider => entries[rider.Id].Booking)],
                    [.. route.Stops],
                    route.Profit
                )),
        ];
    }

    public static Group Alone(City city, Booking booking) =>
        new(
            [booking],
            [new Stop(booking.Rider.Id, StopKind.Pickup), new Stop(booking.Rider.Id, StopKind.Dropoff)],
            booking.PromisedFare - city.Rules.Tariff.DriverPay(booking.Rider.Direct)
        );

    private static bool CouldShare(City city, Booking a, Booking b, DateTimeOffset now) =>
        city.Travel.Between(a.Rider.Pickup, b.Rider.Pickup).Seconds <= b.SecondsLeft(now)
        || city.Travel.Between(b.Rider.Pickup, a.Rider.Pickup).Seconds <= a.SecondsLeft(now);

    /// <summary>Halves by whichever coordinate of pickup or drop-off spreads most, which keeps likely partners together.</summary>
    private static IEnumerable<Rider[]> Batches(Rider[] riders)
    {
        if (riders.Length <= MaxBatch)
        {
            return riders.Length == 0 ? [] : [riders];
        }

        Func<Rider, double>[] axes =
        [
            r => r.Pickup.Point.Lat,
            r => r.Pickup.Point.Lon,
            r => r.Dropoff.Point.Lat,
            r => r.Dropoff.Point.Lon,
        ];
        Rider[] sorted = [.. riders.OrderBy(axes.OrderByDescending(axis => riders.Max(axis) - riders.Min(axis)).First())];
        return Batches(sorted[..(sorted.Length / 2)]).Concat(Batches(sorted[(sorted.Length / 2)..]));
    }
}
