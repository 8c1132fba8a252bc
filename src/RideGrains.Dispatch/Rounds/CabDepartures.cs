using RideGrains.Dispatch.Cabs;

namespace RideGrains.Dispatch.Rounds;

/// <summary>Works out from where and when a cab could set out for a new rider.</summary>
internal readonly struct CabDepartures(City city, Itinerary itinerary, ReachScreen screen)
{
    /// <summary>Stands for never, as when a stop cannot be reached.</summary>
    private const double LongestSeconds = 1e9;

    private CabPlan Plan => itinerary.Plan;

    /// <summary>In the order of the itinerary's points.</summary>
    public Departure[] All()
    {
        var lastPoint = Plan.Stops.Length;
        Span<Departure> departures = stackalloc Departure[2 * lastPoint + 1];
        var count = 0;
        for (var point = 0; point <= lastPoint; point++)
        {
            if (CanBeJoinedAt(point))
            {
                departures[count++] = ToJoin(point);
            }

            if (IsFreeAt(point))
            {
                departures[count++] = From(point) with { IsFree = true };
            }
        }

        return departures[..count].ToArray();
    }

    private bool CanBeJoinedAt(int point)
    {
        var hasRoom = itinerary.Load[point] < Plan.Seats && Plan.Stops.Length + 2 <= Plan.MaxStops();
        return hasRoom && point < Plan.Stops.Length && (point > 0 || !Plan.IsBoarding);
    }

    /// <summary>After its last stop, or empty with time in hand before a reservation. A cab with no driver never is.</summary>
    private bool IsFreeAt(int point)
    {
        if (itinerary.Load[point] > 0 || !Plan.HasDriver())
        {
            return false;
        }

        return point == Plan.Stops.Length
            || Plan.PassengerOf(Plan.Stops[point]).Booking.SecondsToWindow(itinerary.Eta(point)) > 0;
    }

    private Departure ToJoin(int point)
    {
        var planned = itinerary.Driven[point + 1] - itinerary.Driven[point];
        return From(point) with
        {
            Next = screen.SpotOf(itinerary.Places[point + 1]),
            SecondsToNext = (float)(planned.Seconds + city.MostDelayAfter(itinerary, point)),
        };
    }

    private Departure From(int point)
    {
        var time = Plan.Anchor.Time.AddSeconds(Math.Min(LongestSeconds, itinerary.Driven[point].Seconds));
        var spot = screen.SpotOf(itinerary.Places[point]);
        return new Departure(spot, time.UtcTicks, Next: default, float.PositiveInfinity) { Point = (short)point };
    }
}
