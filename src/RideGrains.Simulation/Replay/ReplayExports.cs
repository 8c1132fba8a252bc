using RideGrains.Core.Matching;
using RideGrains.Data.Tables;
using RideGrains.Data.Trips;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Simulation.Replay;

/// <summary>Writes a replay's stops as they happen, and its rides in booking order. A null path leaves that file out.</summary>
public sealed class ReplayExports(string? stopsPath, string? ridesPath, FileClock clock, Currency currency) : IDisposable
{
    private static readonly string[] StopColumns = ["cab", "time", "type", "ride", "lat", "lon", "odometer_m", "fare"];
    private static readonly string[] RequestColumns = ["id", "time", "status", "reason", "seats", "pool"];
    private static readonly string[] QuoteColumns = ["zone", "theta", "direct_m", "direct_s", "solo_fare"];

    private static readonly string[] ServiceColumns =
    [
        "cab",
        "pickup_time",
        "dropoff_time",
        "wait_s",
        "detour",
        "shared",
        "fare",
        "driver_pay",
    ];

    private static readonly string[] PlaceColumns = ["pickup_lat", "pickup_lon", "dropoff_lat", "dropoff_lon"];

    private readonly CsvWriter? _stops = Create(stopsPath, StopColumns);
    private readonly RidesInBookingOrder? _rides = ridesPath is null
        ? null
        : new(
            CsvWriter.Create(ridesPath, [.. RequestColumns, .. QuoteColumns, .. ServiceColumns, .. PlaceColumns, "wheelchairs"])
        );

    /// <summary>Passes on the trips that the replay books, and notes their order for the rides' file.</summary>
    public IEnumerable<AdmittedTrip> Expecting(IEnumerable<AdmittedTrip> trips)
    {
        foreach (var admitted in trips)
        {
            _rides?.Expect(admitted.Trip);
            yield return admitted;
        }
    }

    public void Dispose()
    {
        _stops?.Dispose();
        _rides?.Dispose();
    }

    internal void Add(ServedStop served)
    {
        var here = served.At;
        var isDropoff = served.Stop.Kind == StopKind.Dropoff;
        decimal? fare = isDropoff && served.Update.Fare is { } amount ? currency.Rounded(amount) : null;
        _stops?.Row(
            served.Plan.Id,
            clock.Format(here.Time),
            isDropoff ? "dropoff" : "pickup",
            served.Stop.Ride,
            Degrees(here.Place.Point.Lat),
            Degrees(here.Place.Point.Lon),
            Math.Round(here.OdometerMetres, 1),
            fare
        );
    }

    internal void Add(Ride ride) =>
        _rides?.Add(
            ride.Booking.Rider.Id,
            [
                .. RequestCells(ride),
                .. QuoteCells(ride),
                .. ServiceCells(ride),
                .. PlaceCells(ride.Request),
                ride.Request.Wheelchairs,
            ]
        );

    internal void AddRefused(Trip trip, string reason)
    {
        object?[] request = [trip.Id, clock.Format(trip.Time), "rejected", reason, trip.Seats, trip.Pool ?? true];
        _rides?.Add(
            trip.Id,
            [.. request, .. Blank(QuoteColumns), .. Blank(ServiceColumns), .. PlaceCells(trip), trip.Wheelchairs]
        );
    }

    private static CsvWriter? Create(string? path, string[] columns) => path is null ? null : CsvWriter.Create(path, columns);

    private static object?[] Blank(string[] columns) => new object?[columns.Length];

    // A decimal never prints an exponent, as a double near the equator or Greenwich would.
    private static decimal Degrees(double degrees) => (decimal)degrees;

    private static object?[] PlaceCells(Trip trip) =>
        [Degrees(trip.Pickup.Lat), Degrees(trip.Pickup.Lon), Degrees(trip.Dropoff.Lat), Degrees(trip.Dropoff.Lon)];

    private object?[] QuoteCells(Ride ride)
    {
        var rider = ride.BookedRider();
        var metres = Math.Round(rider.Direct.Metres, 1);
        var seconds = Math.Round(rider.Direct.Seconds, 1);
        return [ride.Booking.Ticket.Zone, rider.Discount.ThetaDegrees, metres, seconds, currency.Rounded(rider.SoloFare)];
    }

    private object?[] RequestCells(Ride ride)
    {
        var rider = ride.BookedRider();
        var status = ride.Phase == RidePhase.Completed ? "completed" : "rejected";
        return [rider.Id, clock.Format(ride.Booking.BookedAt), status, ride.Reason, rider.Seats, rider.Pool];
    }

    private object?[] ServiceCells(Ride ride)
    {
        if (ride.Update is not { DropoffAt: { } dropoffAt } update || ride.PickedUpAt() is not { } pickupAt)
        {
            return Blank(ServiceColumns);
        }

        var outcome = ride.Outcome();
        return
        [
            update.Claim.Cab,
            clock.Format(pickupAt),
            clock.Format(dropoffAt),
            Math.Round((pickupAt - ride.Booking.WantedAt()).TotalSeconds, 1),
            Math.Round(update.Detour, 4),
            update.Shared,
            currency.FromCents(outcome.FareCents),
            currency.FromCents(outcome.DriverPayCents),
        ];
    }
}
