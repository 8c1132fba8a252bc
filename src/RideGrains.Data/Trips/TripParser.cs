using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Data.Roads;
using RideGrains.Data.Tables;
using RideGrains.Data.Zones;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Cabs;

namespace RideGrains.Data.Trips;

/// <summary>Makes a trip of a table's current row, or counts the row as skipped for its first fault.</summary>
internal sealed class TripParser(Table table, TripColumns columns, TripSource source)
{
    private const int MaxSeats = 999;
    private const double MaxSensitivity = 999;

    private static readonly GeoPoint Unplaced = new(double.NaN, double.NaN);

    private readonly TripOptions _options = source.Options;
    private readonly TimeColumns _times = new(table, columns, source.Options, source.Clock);
    private readonly PolygonZones? _zones = columns.Ends == EndsGivenAs.Zones ? source.ZonesFor(table) : null;
    private readonly NodePositions? _nodes = columns.Ends == EndsGivenAs.Nodes ? source.NodesFor(table) : null;
    private readonly NearZero _nearZero = new(table, columns[TripColumns.PickupLat], columns[TripColumns.PickupLon]);
    private readonly EndColumns _pickup = new(
        columns[TripColumns.PickupLat],
        columns[TripColumns.PickupLon],
        columns[TripColumns.PickupNode],
        columns[TripColumns.PickupZone]
    );

    private readonly EndColumns _dropoff = new(
        columns[TripColumns.DropoffLat],
        columns[TripColumns.DropoffLon],
        columns[TripColumns.DropoffNode],
        columns[TripColumns.DropoffZone]
    );

    private readonly int _id = columns[TripColumns.Id];
    private readonly int _seats = columns[TripColumns.Seats];
    private readonly int _wheelchairs = columns[TripColumns.Wheelchairs];
    private readonly int _pool = columns[TripColumns.Pool];
    private readonly int _sensitivity = columns[TripColumns.Sensitivity];
    private readonly int _earliestPickup = columns[TripColumns.EarliestPickup];
    private readonly int _latestDropoff = columns[TripColumns.LatestDropoff];
    private DurationColumns? _durations;

    /// <summary>False for a row that is skipped or outside the window.</summary>
    /// <param name="number">The row's number among the data rows, which is its id unless it has one.</param>
    public bool TryParse(long number, UniqueIds ids, [NotNullWhen(true)] out Trip? trip, out double? seconds)
    {
        trip = null;
        seconds = null;
        if (table.Damage is { } damage)
        {
            return Skip(damage.Reason, damage.Description);
        }

        if (_times.Read() is not { } time)
        {
            return Skip(SkipReasons.BadTime, Describe(_times.Column));
        }

        var isInWindow = _options.Window.Holds(time.Clock);
        source.Times.Add(time.Clock, isInWindow);
        if (!isInWindow || !TryReadId(number, out var id) || !TryReadEnds(id, out var pickup, out var dropoff))
        {
            return false;
        }

        if (_options.ReadsDurations && !TryReadDuration(time, pickup.MetresTo(dropoff), out seconds))
        {
            return false;
        }

        if (_id >= 0)
        {
            ids.Add(id, table);
        }

        trip = new Trip(id, time.Instant, pickup, dropoff);
        return TryAddSeats(ref trip)
            && TryAddWheelchairs(ref trip)
            && TryAddSensitivity(ref trip)
            && TryAddPool(ref trip)
            && TryAddWish(ref trip, time);
    }

    private static bool IsBlank(ReadOnlySpan<char> cell) =>
        cell is "" or "NA" or "N/A" or "n/a" or "#N/A" or "NaN" or "nan" or "NULL" or "null" or "None" or "\\N" or "-";

    private bool TryReadId(long number, out string id)
    {
        if (_id < 0)
        {
            id = number.ToString(CultureInfo.InvariantCulture);
            return true;
        }

        id = table[_id].ToString();
        if (Identifier.ProblemWith(id) is { } problem)
        {
            return Skip(SkipReasons.BadId, $"an id {problem}");
        }

        return true;
    }

    private bool TryReadEnds(string id, out GeoPoint pickup, out GeoPoint dropoff)
    {
        dropoff = default;
        var draws = _zones is null ? null : new SeededDraws(_options.Seed, id);
        if (!TryReadEnd(_pickup, draws, out pickup) || !TryReadEnd(_dropoff, draws, out dropoff))
        {
            return false;
        }

        if (_options.MaxTripMetres is { } limit && pickup.MetresTo(dropoff) > limit)
        {
            var kilometres = pickup.MetresTo(dropoff) / 1000;
            return Skip(SkipReasons.TooFar, FormattableString.Invariant($"the ends are {kilometres:F0} km apart"));
        }

        return true;
    }

    private bool TryReadEnd(EndColumns end, SeededDraws? draws, out GeoPoint point) =>
        columns.Ends switch
        {
            EndsGivenAs.Nodes => TryPlaceAtNode(end.Node, out point),
            EndsGivenAs.Zones => TryPlaceInZone(end.Zone, draws, out point),
            _ => TryReadPosition(end, out point),
        };

    private bool TryPlaceAtNode(int column, out GeoPoint point)
    {
        point = Unplaced;
        if (IsBlank(table[column]))
        {
            return Skip(SkipReasons.NoPosition, Describe(column));
        }

        // Without a network the trip stays unplaced, as the options allow.
        return _nodes is null
            || _nodes.TryFind(table[column].ToString(), out point)
            || Skip(SkipReasons.UnknownNode, Describe(column));
    }

    private bool TryPlaceInZone(int column, SeededDraws? draws, out GeoPoint point)
    {
        point = Unplaced;
        if (IsBlank(table[column]))
        {
            return Skip(SkipReasons.NoPosition, Describe(column));
        }

        // Without zones the trip stays unplaced, as the options allow.
        if (_zones is null || draws is null)
        {
            return true;
        }

        if (_zones.Draw(table[column].ToString(), draws) is not { } drawn)
        {
            return Skip(SkipReasons.UnknownZone, Describe(column));
        }

        point = drawn;
        return true;
    }

    private bool TryReadPosition(EndColumns end, out GeoPoint point)
    {
        var hasLat = table.TryNumber(end.Lat, -180, 180, out var lat);
        var hasLon = table.TryNumber(end.Lon, -180, 180, out var lon);
        point = new GeoPoint(lat, lon);
        if (!hasLat || !hasLon)
        {
            var isBlank = IsBlank(table[end.Lat]) || IsBlank(table[end.Lon]);
            return Skip(isBlank ? SkipReasons.NoPosition : SkipReasons.BadPosition, Describe(end));
        }

        if (point == default || (_options.SkipsNearZero && _nearZero.IsJunk(point)))
        {
            return Skip(SkipReasons.NoPosition, Describe(end));
        }

        if (PositionColumns.LooksSwapped(point))
        {
            return Skip(SkipReasons.Swapped, Describe(end));
        }

        if (!point.IsValid())
        {
            return Skip(SkipReasons.BadPosition, Describe(end));
        }

        return true;
    }

    private bool TryReadDuration(RowTime time, double metres, out double? seconds)
    {
        _durations ??= new DurationColumns(table, _times, _options.Columns);
        seconds = _durations.Read(time);
        if (seconds is null || !DurationColumns.IsPossible(seconds.Value, metres))
        {
            return Skip(SkipReasons.BadDuration, Describe(_durations.Column));
        }

        return true;
    }

    private bool TryAddSeats(ref Trip trip)
    {
        if (IsBlank(table[_seats]))
        {
            return true;
        }

        if (!table.TryNumber(_seats, 1, MaxSeats, out var seats) || !double.IsInteger(seats))
        {
            return Skip(SkipReasons.BadSeats, Describe(_seats));
        }

        trip = trip with { Seats = (int)seats };
        return true;
    }

    private bool TryAddWheelchairs(ref Trip trip)
    {
        if (IsBlank(table[_wheelchairs]))
        {
            return true;
        }

        if (table.CountOrYesNo(_wheelchairs, CabSize.MaxSeats) is not { } wheelchairs)
        {
            return Skip(SkipReasons.BadWheelchairs, Describe(_wheelchairs));
        }

        trip = trip with { Wheelchairs = wheelchairs, Seats = Math.Max(trip.Seats, wheelchairs) };
        return true;
    }

    private bool TryAddSensitivity(ref Trip trip)
    {
        if (IsBlank(table[_sensitivity]))
        {
            return true;
        }

        if (!table.TryNumber(_sensitivity, 0, MaxSensitivity, out var sensitivity))
        {
            return Skip(SkipReasons.BadSensitivity, Describe(_sensitivity));
        }

        trip = trip with { DetourSensitivity = sensitivity };
        return true;
    }

    private bool TryAddPool(ref Trip trip)
    {
        if (IsBlank(table[_pool]))
        {
            return true;
        }

        if (table.YesOrNo(_pool) is not { } pools)
        {
            return Skip(SkipReasons.BadPool, Describe(_pool));
        }

        trip = trip with { Pool = pools };
        return true;
    }

    private bool TryAddWish(ref Trip trip, RowTime bookedAt)
    {
        var wishesPickup = !IsBlank(table[_earliestPickup]);
        var wishesArrival = !IsBlank(table[_latestDropoff]);
        if (!wishesPickup && !wishesArrival)
        {
            return true;
        }

        if (wishesPickup && wishesArrival)
        {
            return Skip(SkipReasons.BadWish, $"{Describe(_earliestPickup)} and {Describe(_latestDropoff)}; give only one");
        }

        var column = wishesPickup ? _earliestPickup : _latestDropoff;
        if (_times.ReadLater(column, bookedAt) is not { } wish)
        {
            return Skip(SkipReasons.BadWish, $"{Describe(column)}, which is no time");
        }

        if (_options.TimeZone.IsInvalidTime(wish.Clock))
        {
            return Skip(SkipReasons.BadWish, $"{Describe(column)}, a time that the clock change skips");
        }

        if (wish.Instant < bookedAt.Instant)
        {
            return Skip(SkipReasons.BadWish, $"{Describe(column)}, which is before the time of booking");
        }

        trip = wishesPickup ? trip with { PickupAt = wish.Instant } : trip with { ArriveBy = wish.Instant };
        return true;
    }

    private string Describe(int column) => $"{table.Columns[column]} is '{Table.Excerpt(table[column])}'";

    private string Describe(EndColumns end) => $"{Describe(end.Lat)} and {Describe(end.Lon)}";

    /// <summary>Counts the current row as skipped, and returns the false with which its Try method ends.</summary>
    private bool Skip(string reason, string detail)
    {
        source.Skipped.Add(new SkippedRow(table.Origin, reason, detail));
        return false;
    }

    /// <summary>The indexes of the columns that give one end of a trip.</summary>
    private readonly record struct EndColumns(int Lat, int Lon, int Node, int Zone);
}
