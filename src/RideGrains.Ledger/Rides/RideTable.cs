using System.Data.Common;
using System.Text.Json;
using RideGrains.Core.Travel;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Ledger;
using RideGrains.Ledger.Sql;

namespace RideGrains.Ledger.Rides;

/// <summary>How a <see cref="LedgerRow"/> lies in the table <c>rides</c>.</summary>
internal static class RideTable
{
    /// <summary>In the order in which <see cref="Read"/> takes them. The last two are derived, for queries.</summary>
    private static readonly (string Name, Func<LedgerRow, object?> Value)[] Columns =
    [
        ("id", row => row.Id),
        ("booked_at", row => row.BookedAt),
        ("utc_offset_minutes", row => row.BookedAt.TotalOffsetMinutes),
        ("revision", row => row.Revision),
        ("status", row => StatusWords.WordOf(row)),
        ("reason", row => row.Reason),
        ("cab", row => row.Cab),
        ("zone", row => row.Zone),
        ("reference", row => row.Reference),
        ("note", row => row.Note),
        ("picked_up_at", row => row.PickedUpAt),
        ("dropped_off_at", row => row.DroppedOffAt),
        ("pickup_lat", row => row.Pickup?.Lat),
        ("pickup_lon", row => row.Pickup?.Lon),
        ("dropoff_lat", row => row.Dropoff?.Lat),
        ("dropoff_lon", row => row.Dropoff?.Lon),
        ("seats", row => row.Seats),
        ("wheelchairs", row => row.Wheelchairs),
        ("pool", row => row.Pool),
        ("shared", row => row.Shared),
        ("detour", row => row.Detour),
        ("solo_fare_cents", row => row.SoloFareCents),
        ("fare_cents", row => row.FareCents),
        ("driver_pay_cents", row => row.DriverPayCents),
        ("pay_by_cab", row => ToJson(row.PayByCab)),
        ("flags", row => string.Join(' ', row.Flags)),
        ("erased", row => row.IsErased),
        ("currency", row => row.Currency.Code),
        ("window_opens_at", row => row.WindowOpensAt),
        ("window_utc_offset_minutes", row => row.WindowOpensAt?.TotalOffsetMinutes),
        ("window_closes_at", row => row.WindowClosesAt),
        ("date", row => row.Date),
        ("wait_ms", row => WaitMilliseconds(row)),
    ];

    private static readonly string Names = string.Join(", ", Columns.Select(column => column.Name));

    public static string Select { get; } = $"SELECT {Names} FROM rides";

    /// <summary>Changes nothing when the table has this revision or a later one.</summary>
    public static string Upsert { get; } =
        $"""
            INSERT INTO rides ({Names}) VALUES ({SqlSession.Placeholders(Columns.Length)})
            ON CONFLICT (id, booked_at) DO UPDATE
            SET {string.Join(", ", Columns.Skip(2).Select(column => $"{column.Name} = excluded.{column.Name}"))}
            WHERE excluded.revision > rides.revision
            """;

    /// <summary>
    /// As <see cref="Select"/>, with null for each column that the table lacks. An export may not write, so it must read a ledger
    /// that no server of this build has migrated.
    /// </summary>
    public static async Task<string> SelectAtAnySchema(LedgerDatabase database)
    {
        static string[] NamesOf(DbDataReader row) => [.. Enumerable.Range(0, row.FieldCount).Select(row.GetName)];

        // The join gives one row even while the table is empty.
        const string AnyRow = "SELECT rides.* FROM (SELECT 1) AS one LEFT JOIN (SELECT * FROM rides LIMIT 0) AS rides ON TRUE";
        var present = (await database.Query(AnyRow, NamesOf))[0];
        var cells = Columns.Select(column => present.Contains(column.Name) ? column.Name : "NULL");
        return $"SELECT {string.Join(", ", cells)} FROM rides";
    }

    public static object?[] ValuesOf(LedgerRow row) => Array.ConvertAll(Columns, column => column.Value(row));

    public static LedgerRow Read(DbDataReader reader)
    {
        var cells = new RowCells(reader);
        var id = cells.Next<string>();
        var bookedAt = ReadCityTime(cells);
        var revision = cells.Next<long>();
        var status = cells.Next<string>();
        return new LedgerRow(id, bookedAt, revision, StatusWords.PhaseOf(status))
        {
            IsScheduled = StatusWords.IsScheduled(status),
            Reason = cells.NextText(),
            Cab = cells.NextText(),
            Zone = cells.Next<string>(),
            Reference = cells.NextText(),
            Note = cells.NextText(),
            PickedUpAt = cells.NextOrNull<DateTimeOffset>(),
            DroppedOffAt = cells.NextOrNull<DateTimeOffset>(),
            Pickup = ReadPoint(cells),
            Dropoff = ReadPoint(cells),
            Seats = cells.Next<int>(),
            Wheelchairs = cells.NextOrNull<int>() ?? 0,
            Pool = cells.Next<bool>(),
            Shared = cells.Next<bool>(),
            Detour = cells.NextOrNull<double>(),
            SoloFareCents = cells.Next<long>(),
            FareCents = cells.NextOrNull<long>(),
            DriverPayCents = cells.NextOrNull<long>(),
            PayByCab = FromJson(cells.NextText()),
            Flags = cells.Next<string>().Split(' ', StringSplitOptions.RemoveEmptyEntries),
            IsErased = cells.Next<bool>(),
            Currency = Currencies.OfStored(cells.NextText()),
            WindowOpensAt = ReadCityTimeOrNull(cells),
            WindowClosesAt = cells.NextOrNull<DateTimeOffset>(),
        };
    }

    /// <summary>Reads a moment, and then the minutes by which the city's clock is ahead of UTC.</summary>
    public static DateTimeOffset ReadCityTime(RowCells cells)
    {
        var time = cells.Next<DateTimeOffset>();
        return time.ToOffset(TimeSpan.FromMinutes(cells.Next<int>()));
    }

    private static DateTimeOffset? ReadCityTimeOrNull(RowCells cells)
    {
        var time = cells.NextOrNull<DateTimeOffset>();
        var offsetMinutes = cells.NextOrNull<int>();
        return time?.ToOffset(TimeSpan.FromMinutes(offsetMinutes ?? 0));
    }

    private static long? WaitMilliseconds(LedgerRow row) =>
        row.PickedUpAt - (row.WindowOpensAt ?? row.BookedAt) is { } wait ? Math.Max(0, (long)wait.TotalMilliseconds) : null;

    private static GeoPoint? ReadPoint(RowCells cells)
    {
        var lat = cells.NextOrNull<double>();
        var lon = cells.NextOrNull<double>();
        return lat is null || lon is null ? null : new GeoPoint(lat.Value, lon.Value);
    }

    private static string? ToJson(CabPay[] parts) =>
        parts.Length == 0 ? null : JsonSerializer.Serialize(parts.ToDictionary(part => part.Cab, part => part.Cents));

    private static CabPay[] FromJson(string? json) =>
        json is null
            ? []
            :
            [
                .. JsonSerializer
                    .Deserialize<OrderedDictionary<string, long>>(json)!
                    .Select(cab => new CabPay(cab.Key, cab.Value)),
            ];
}
