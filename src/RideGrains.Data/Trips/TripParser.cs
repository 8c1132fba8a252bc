using System.Globalization;
using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Data.Tables;
using RideGrains.Data.Zones;
using RideGrains.Dispatch;

namespace RideGrains.Data.Trips;

/// <summary>Makes a trip of a table's current row, or counts the row as skipped for its first fault.</summary>
internal sealed class TripParser(Table table, TripColumns columns, TripSource source)
{
    private const int MaxSeats = 999;
    private const double MaxSensitivity = 999;

    private readonly TripOptions _options = source.Options;
    private readonly TimeColumns _times = new(table, columns, source.Options, source.Clock);
    private readonly PolygonZones? _zones = columns.UsesZones ? source.ZonesFor(table) : null;
    private readonly (int Lat, int Lon, int Zone) _pickup = (
        columns[TripColumns.PickupLat],
        columns[TripColumns.PickupLon],
        columns[TripColumns.PickupZone]
    );

    private readonly (int Lat, int Lon, int Zone) _dropoff = (
        columns[TripColumns.DropoffLat],
        columns[TripColumns.DropoffLon],
        columns[TripColumns.DropoffZone]
    );

    private readonly (int Id, int Seats, int Pool, int Sensitivity) _optional = (
        columns[TripColumns.Id],
        columns[TripColumns.Seats],
        columns[TripColumns.Pool],
        columns[TripColumns.Sensitivity]
    );

    /// <summary>Null for a row that is skipped or outside the window.</summary>
    /// <param name="number">The row's number among the data rows, which is its id unless it has one.</param>
    public Trip? Parse(long number, UniqueIds ids)
    {
        if (table.Damage is { } damage)
        {
            return Skip<Trip>(damage.Reason, damage.Description);
        }

        if (_times.Read() is not var (time, clock))
        {
            return Skip<Trip>(SkipReasons.BadTime, Cell(_times.Column));
        }

        if (!source.Times.Takes(clock))
        {
            return null;
        }

        var id = _optional.Id < 0 ? number.ToString(CultureInfo.InvariantCulture) : table[_optional.Id].ToString();
        if (_optional.Id >= 0 && Identifier.ProblemWith(id) is { } problem)
        {
            return Skip<Trip>(SkipReasons.BadId, $"an id {problem}");
        }

        var draws = _zones is null ? null : new SeededDraws(_options.Seed, id);
        if (End(_pickup, draws) is not { } pickup || End(_dropoff, draws) is not { } dropoff)
        {
            return null;
        }

        return _options.MaxTripMetres is { } most && pickup.MetresTo(dropoff) is var metres && metres > most
            ? Skip<Trip>(SkipReasons.TooFar, FormattableString.Invariant($"the ends are {metres / 1000:F0} km apart"))
            : WithOptions(new Trip(_optional.Id < 0 ? id : ids.Add(id, table), time, pickup, dropoff));
    }

    private static bool IsBlank(ReadOnlySpan<char> cell) =>
        cell is "" or "NA" or "N/A" or "n/a" or "#N/A" or "NaN" or "nan" or "NULL" or "null" or "None" or "\\N" or "-";

    private GeoPoint? End((int Lat, int Lon, int Zone) end, SeededDraws? draws)
    {
        if (columns.UsesZones)
        {
            return IsBlank(table[end.Zone]) ? Skip<GeoPoint?>(SkipReasons.NoPosition, Cell(end.Zone))
                : _zones is null ? new GeoPoint(double.NaN, double.NaN)
                : _zones.Draw(table[end.Zone].ToString(), draws!) ?? Skip<GeoPoint?>(SkipReasons.UnknownZone, Cell(end.Zone));
        }

        var isRead = table.TryNumber(end.Lat, -180, 180, out var lat) & table.TryNumber(end.Lon, -180, 180, out var lon);
        var point = new GeoPoint(lat, lon);
        var reason =
            (isRead ? point == default : IsBlank(table[end.Lat]) || IsBlank(table[end.Lon])) ? SkipReasons.NoPosition
            : isRead && PositionColumns.LooksSwapped(point) ? SkipReasons.Swapped
            : isRead && point.IsValid() ? null
            : SkipReasons.BadPosition;
        return reason is null ? point : Skip<GeoPoint?>(reason, $"{Cell(end.Lat)} and {Cell(end.Lon)}");
    }

    private Trip? WithOptions(Trip trip)
    {
        if (!IsBlank(table[_optional.Seats]))
        {
            if (!table.TryNumber(_optional.Seats, 1, MaxSeats, out var seats) || !double.IsInteger(seats))
            {
                return Skip<Trip>(SkipReasons.BadSeats, Cell(_optional.Seats));
            }

            trip = trip with { Seats = (int)seats };
        }

        if (!IsBlank(table[_optional.Sensitivity]))
        {
            if (!table.TryNumber(_optional.Sensitivity, 0, MaxSensitivity, out var sensitivity))
            {
                return Skip<Trip>(SkipReasons.BadSensitivity, Cell(_optional.Sensitivity));
            }

            trip = trip with { DetourSensitivity = sensitivity };
        }

        return IsBlank(table[_optional.Pool])
            ? trip
            : table[_optional.Pool].ToString().ToUpperInvariant() switch
            {
                "TRUE" or "T" or "YES" or "Y" or "1" or "1.0" => trip with { Pool = true },
                "FALSE" or "F" or "NO" or "N" or "0" or "0.0" => trip with { Pool = false },
                _ => Skip<Trip>(SkipReasons.BadPool, Cell(_optional.Pool)),
            };
    }

    private string Cell(int column) => $"{table.Columns[column]} is '{Table.Excerpt(table[column])}'";

    private T? Skip<T>(string reason, string detail)
    {
        source.Skipped.Add(new SkippedRow(new RowOrigin(table.Name, table.Line), reason, detail));
        return default;
    }
}
