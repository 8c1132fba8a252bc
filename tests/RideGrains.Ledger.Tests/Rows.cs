using RideGrains.Core.Travel;
using RideGrains.Dispatch.Ledger;
using RideGrains.Dispatch.Rides;
using RideGrains.Ledger.Rides;
using RideGrains.Ledger.Sql;

namespace RideGrains.Ledger.Tests;

/// <summary>Rows in a city that is five hours behind UTC, where the evening is on the next day in UTC.</summary>
internal static class Rows
{
    public static readonly DateOnly Day = new(2016, 2, 1);
    public static readonly DateTimeOffset Evening = new(2016, 2, 1, 20, 0, 0, 123, TimeSpan.FromHours(-5));

    public static LedgerRow Waiting(string id, double minutes = 0) =>
        new(id, Evening.AddMinutes(minutes), Revision: 0, RidePhase.Waiting)
        {
            Zone = "z",
            Pickup = new GeoPoint(40.758, -73.9855),
            Dropoff = new GeoPoint(40.7359, -73.9911),
            Seats = 1,
            Pool = true,
            SoloFareCents = 1039,
        };

    /// <summary>Picked up after two minutes, and billed 9.35 of which the driver gets 7.79.</summary>
    public static LedgerRow Completed(string id, double minutes = 0) =>
        Waiting(id, minutes) with
        {
            Revision = 5,
            Phase = RidePhase.Completed,
            Cab = "c1",
            PickedUpAt = Evening.AddMinutes(minutes + 2),
            DroppedOffAt = Evening.AddMinutes(minutes + 12),
            Detour = 0.25,
            FareCents = 935,
            DriverPayCents = 779,
        };

    public static Task Put(this LedgerDatabase database, params IEnumerable<LedgerRow> rows) =>
        new RideRecorder(database, TimeProvider.System).Write(rows);

    public static IAsyncEnumerable<IReadOnlyList<LedgerRow>> AllDays(this LedgerDatabase database) =>
        new LedgerReader(database).Days(DateOnly.MinValue, DateOnly.MaxValue);

    public static ValueTask<List<LedgerRow>> All(this LedgerDatabase database) =>
        database.AllDays().SelectMany(rows => rows).ToListAsync();
}
