using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch.Rounds;

/// <summary>
/// When a reservation takes its cab. While plenty of cabs could still come in time it is matched like any rider, shortly before
/// its window, so no cab stands idle for it. Once few could, or in a rush, it is urgent: it goes first, and holds its cab however
/// early.
/// </summary>
public static class ReservationTiming
{
    /// <summary>A longer pause before a window is no loss to a cab: it has room for another rider.</summary>
    internal const double LongestWastedSeconds = 600;

    /// <summary>From this long before its window a reservation may join cabs, and the neighbours see it.</summary>
    private const double NearSeconds = 300;

    /// <summary>True also for a rider who asks for now.</summary>
    public static bool IsNear(Booking booking, DateTimeOffset now) => booking.SecondsToWindow(now) <= NearSeconds;

    /// <summary>
    /// Whether a zone should look at every cab of the city, because it has an urgent reservation and time to fetch one.
    /// </summary>
    public static bool NeedsDistantCabs(City city, DateTimeOffset now, ZoneSnapshot own, IReadOnlyList<ZoneSnapshot> neighbours)
    {
        var ahead = Array.FindAll(own.Waiting, booking => booking.SecondsToWindow(now) > 0);
        if (!city.Dispatch.Fleet || ahead.Length == 0)
        {
            return false;
        }

        var cabs = new NearbyCabs(city, now, own, neighbours);
        return Urgent(new FleetSupply(city, cabs, ahead, now), ahead).Any();
    }

    /// <summary>Whether a cab that needs so long should set out in this round.</summary>
    internal static bool IsTimeToLeave(City city, Booking booking, DateTimeOffset now, double approachSeconds) =>
        booking.SecondsToWindow(now) <= approachSeconds + city.Dispatch.RoundSeconds;

    /// <summary>
    /// Those of some urgent reservations that start a run now. Of several that could share and have time in hand only the first
    /// does, so that the others can try to join it in the next wave.
    /// </summary>
    internal static List<Booking> StartingRuns(IEnumerable<Booking> earliestFirst, DateTimeOffset now)
    {
        List<Booking> starting = [];
        foreach (var booking in earliestFirst)
        {
            bool IsStillRiding(Booking other) => other.SecondsLeft(booking.WantedAt()) + other.Rider.Direct.Seconds >= 0;
            var canWait = booking.Rider.Pool && !IsNear(booking, now);
            if (!canWait || !starting.Exists(IsStillRiding))
            {
                starting.Add(booking);
            }
        }

        return starting;
    }

    /// <summary>Earliest first.</summary>
    internal static IEnumerable<Booking> Urgent(ICabSupply supply, Booking[] waiting)
    {
        var reservations = waiting
            .Where(booking => booking.Reservation is not null)
            .OrderBy(booking => booking.WantedAt())
            .ToList();

        // The reservations from first up to end have windows that overlap the present one's.
        var first = 0;
        var end = 0;
        foreach (var booking in reservations)
        {
            var window = booking.Reservation!;
            while (reservations[first].Reservation!.ClosesAt < window.OpensAt)
            {
                first++;
            }

            while (end < reservations.Count && reservations[end].WantedAt() <= window.ClosesAt)
            {
                end++;
            }

            if (window.IsInRush || !supply.HasCabsToSpare(booking, rivals: end - first - 1))
            {
                yield return booking;
            }
        }
    }
}
