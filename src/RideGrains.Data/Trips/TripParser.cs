using System.Globalization;
using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Data.Tables;

namespace RideGrains.Data.Trips;

/// <summary>Makes a trip of a table's current row, or counts the row as skipped.</summary>
internal sealed class TripParser(Table table, TripOptions options, FileClock clock, SkippedRows skipped, UniqueIds ids)
{
    private readonly int _id = table.Find(new("id"));
    private readonly int _time = table.Require(new("time", "pickup_datetime", "tpep_pickup_datetime"));
    private readonly int _pickupLat = table.Require(new("pickup_lat", "pickup_latitude"));
    private readonly int _pickupLon = table.Require(new("pickup_lon", "pickup_longitude"));
    private readonly int _dropoffLat = table.Require(new("dropoff_lat", "dropoff_latitude"));
    private readonly int _dropoffLon = table.Require(new("dropoff_lon", "dropoff_longitude"));
    private readonly int _sensitivity = table.Find(new("detour_sensitivity"));
    private readonly int _seats = table.Find(new("seats"));
    private readonly int _pool = table.Find(new("pool"));

    public Trip? Parse(long number)
    {
        if (!DateTime.TryParse(table[_time], CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal, out var time))
        {
            return Skip("bad_time");
        }

        if (!options.Window.Holds(time))
        {
            return null;
        }

        if (Point(_pickupLat, _pickupLon) is not { } pickup || Point(_dropoffLat, _dropoffLon) is not { } dropoff)
        {
            return Skip("bad_position");
        }

        var id = _id < 0 ? number.ToString(CultureInfo.InvariantCulture) : ids.Add(table[_id].ToString(), table);
        return new Trip(id, time.Kind == DateTimeKind.Utc ? clock.FromStated(time) : clock.FromLocal(time), pickup, dropoff)
        {
            Seats = table.TryNumber(_seats, out var seats) ? (int)seats : 1,
            Pool = bool.TryParse(table[_pool], out var pool) ? pool : null,
            DetourSensitivity = table.TryNumber(_sensitivity, out var sensitivity) ? sensitivity : null,
        };
    }

    private GeoPoint? Point(int latColumn, int lonColumn) =>
        table.TryNumber(latColumn, out var lat) && table.TryNumber(lonColumn, out var lon) && (lat, lon) != (0, 0)
            ? new GeoPoint(lat, lon) : null;

    private Trip? Skip(string reason)
    {
        skipped.Add(new SkippedRow(new RowOrigin(table.Name, table.Line), reason, ""));
        return null;
    }
}
