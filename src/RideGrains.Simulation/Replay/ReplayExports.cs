using RideGrains.Core.Matching;
using RideGrains.Data.Tables;
using RideGrains.Data.Trips;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Simulation.Replay;

/// <summary>Writes a replay's stops and rides as they happen. A null path leaves that file out.</summary>
public sealed class ReplayExports(string? stopsPath, string? ridesPath, FileClock clock) : IDisposable
{
    private readonly CsvWriter? _stops = stopsPath is null
        ? null
        : CsvWriter.Create(stopsPath, "cab", "time", "type", "ride", "lat", "lon", "odometer_m", "fare");

    private readonly CsvWriter? _rides = ridesPath is null
        ? null
        : CsvWriter.Create(
            ridesPath,
            "id",
            "time",
            "status",
            "reason",
            "seats",
            "pool",
            "zone",
            "theta",
            "direct_m",
            "direct_s",
            "solo_fare",
            "cab",
            "pickup_time",
            "dropoff_time",
            "wait_s",
            "detour",
            "shared",
            "fare",
            "driver_pay"
        );

    public void Add(ServedStop served)
    {
        var (here, dropoff) = (served.Plan.Anchor, served.Stop.Kind == StopKind.Dropoff);
        _stops?.Row(
            served.Plan.Id,
            clock.Format(here.Time),
            dropoff ? "dropoff" : "pickup",
            served.Stop.Ride,
            Degrees(here.Place.Point.Lat),
            Degrees(here.Place.Point.Lon),
            Math.Round(here.OdometerMetres, 1),
            dropoff && served.Notice.Fare is { } fare ? Money.Rounded(fare) : null
        );
    }

    public void Add(Ride ride)
    {
        if (_rides is null)
        {
            return;
        }

        var (booking, rider) = (ride.Booking, ride.Booking.Rider);
        object?[] served = ride.Notice is { PickupAt: { } pickup, DropoffAt: { } dropoff } notice
            ?
            [
                notice.Claim.Cab,
                clock.Format(pickup),
                clock.Format(dropoff),
                Math.Round(booking.SecondsWaited(pickup), 1),
                Math.Round(notice.Detour, 4),
                notice.Shared,
                Money.Rounded(booking.PromisedFare),
                Money.FromCents(notice.DriverPayCents),
            ]
            : new object?[8];
        _rides.Row([
            rider.Id,
            clock.Format(booking.BookedAt),
            ride.Phase == RidePhase.Completed ? "completed" : "rejected",
            ride.Reason,
            rider.Seats,
            rider.Pool,
            booking.Ticket.Zone,
            rider.Discount.ThetaDegrees,
            Math.Round(rider.Direct.Metres, 1),
            Math.Round(rider.Direct.Seconds, 1),
            Money.Rounded(rider.SoloFare),
            .. served,
        ]);
    }

    public void Refuse(Trip trip, string reason) =>
        _rides?.Row([trip.Id, clock.Format(trip.Time), "rejected", reason, trip.Seats, trip.Pool ?? true, .. new object?[13]]);

    public void Dispose()
    {
        _stops?.Dispose();
        _rides?.Dispose();
    }

    // A decimal never prints an exponent, as a double near the equator or Greenwich would.
    private static decimal Degrees(double degrees) => (decimal)degrees;
}
