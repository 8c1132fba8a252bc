using RideGrains.Core.Matching;
using RideGrains.Core.Travel;

namespace RideGrains.Dispatch.Rides;

/// <summary>Takes from a finished ride what says who rode and where. Its times, amounts and zone stay.</summary>
public static class Erasure
{
    private static readonly Place Nowhere = new(new GeoPoint(0, 0));

    public static RideChange Erased(this Ride ride, string by, DateTimeOffset now)
    {
        if (!ride.IsFinished())
        {
            return ride.Refused(RideConflict.NotFinished);
        }

        if (ride.IsErased)
        {
            return ride;
        }

        var travel = ride.EarlierTravel;
        var erased = ride with
        {
            IsErased = true,
            Reference = null,
            Request = ride.Request with { Pickup = Nowhere.Point, Dropoff = Nowhere.Point },
            Booking = ride.Booking with { Rider = WithoutPlaces(ride.Booking.Rider), Note = null, Walks = null },
            EarlierTravel = travel is null ? null : travel with { BookedRider = WithoutPlaces(travel.BookedRider) },
            Update = ride.Update is { LeftAt: not null } update ? update with { LeftAt = Nowhere } : ride.Update,
            History = Array.ConvertAll(ride.History, entry => entry with { Position = null }),
        };
        return erased.Noting(new HistoryEntry(now, HistoryEvents.Erased) { By = by });
    }

    private static Rider WithoutPlaces(Rider rider) => rider with { Pickup = Nowhere, Dropoff = Nowhere };
}
