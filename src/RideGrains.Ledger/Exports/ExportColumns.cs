using Parquet;
using Parquet.Schema;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Ledger;
using RideGrains.Ledger.Rides;

namespace RideGrains.Ledger.Exports;

/// <summary>A column of an export, in CSV and in Parquet.</summary>
internal sealed record ExportColumn(
    DataField Field,
    Func<LedgerRow, object?> Cell,
    Func<ParquetRowGroupWriter, LedgerRow[], Task> WriteParquet
);

/// <summary>
/// The columns of an export of rides, named so that it reads as a trip file. A ride that is still open has no amounts, so the
/// amounts add up to the day's report.
/// </summary>
internal static class ExportColumns
{
    /// <param name="currency">The ledger's, whose decimals the amounts have in Parquet.</param>
    public static ExportColumn[] In(Currency currency) =>
        [
            Text("id", row => row.Id),
            Value<DateOnly>(new DataField<DateOnly?>("date"), row => row.Date),
            Text("status", row => StatusWords.WordOf(row)),
            Text("reason", row => row.Reason),
            Text("cab", row => row.Cab),
            Text("zone", row => row.Zone),
            Text("reference", row => row.Reference),
            Text("note", row => row.Note),
            Time("request_time", row => row.BookedAt),
            Time("picked_up_at", row => row.PickedUpAt),
            Time("dropped_off_at", row => row.DroppedOffAt),
            Degrees("pickup_lat", row => row.Pickup?.Lat),
            Degrees("pickup_lon", row => row.Pickup?.Lon),
            Degrees("dropoff_lat", row => row.Dropoff?.Lat),
            Degrees("dropoff_lon", row => row.Dropoff?.Lon),
            Value<int>(new DataField<int?>("seats"), row => row.Seats),
            Value<bool>(new DataField<bool?>("pool"), row => row.Pool),
            Amount("solo_fare", currency, row => row.SoloFareCents),
            Amount("fare", currency, row => row.IsFinished ? row.FareCents : null),
            Amount("driver_pay", currency, row => row.IsFinished ? row.DriverPayCents : null),
            Text("flags", row => string.Join(' ', row.Flags)),
            Value<int>(new DataField<int?>("wheelchairs"), row => row.Wheelchairs),
            Text("currency", row => row.Currency.Code),
            Time("earliest_pickup", row => row.WindowOpensAt),
            Time("latest_pickup", row => row.WindowClosesAt),
        ];

    private static ExportColumn Text(string name, Func<LedgerRow, string?> text)
    {
        var field = new DataField<string?>(name);
        return new ExportColumn(field, text, (group, rows) => group.WriteAsync(field, rows.Select(text).ToArray()));
    }

    /// <summary>CSV has the offset that the city had at the booking, and Parquet has UTC.</summary>
    private static ExportColumn Time(string name, Func<LedgerRow, DateTimeOffset?> time)
    {
        var field = new DateTimeDataField(name, DateTimeFormat.Timestamp, isAdjustedToUTC: true, isNullable: true);
        var column = Value(field, row => time(row)?.UtcDateTime);
        return column with { Cell = row => time(row)?.ToOffset(row.BookedAt.Offset) };
    }

    private static ExportColumn Degrees(string name, Func<LedgerRow, double?> degrees) =>
        Value(new DataField<double?>(name), degrees);

    private static ExportColumn Amount(string name, Currency currency, Func<LedgerRow, long?> cents) =>
        Value(new DecimalDataField(name, precision: 18, scale: currency.Decimals, isNullable: true), row =>
            row.Currency.FromCents(cents(row))
        );

    private static ExportColumn Value<T>(DataField field, Func<LedgerRow, T?> value)
        where T : struct =>
        new(field, row => value(row), (group, rows) => group.WriteAsync<T>(field, rows.Select(value).ToArray().AsMemory()));
}
