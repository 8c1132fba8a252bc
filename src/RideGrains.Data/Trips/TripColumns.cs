using RideGrains.Core;
using RideGrains.Data.Tables;

namespace RideGrains.Data.Trips;

/// <summary>The columns that a trip file can have, and where one table has them.</summary>
internal sealed class TripColumns
{
    private static readonly string[] PickupWords =
    [
        "pickup",
        "pu",
        "origin",
        "start",
        "from",
        "source",
        "orig",
        "o",
        "start_station",
    ];
    private static readonly string[] DropoffWords =
    [
        "dropoff",
        "do",
        "destination",
        "end",
        "to",
        "drop",
        "dest",
        "d",
        "end_station",
    ];
    private static readonly string[] LatWords =
    [
        "lat",
        "latitude",
        "centroid_latitude",
        "location_latitude",
        "location_lat",
        "y",
    ];
    private static readonly string[] LonWords =
    [
        "lon",
        "longitude",
        "lng",
        "long",
        "centroid_longitude",
        "location_longitude",
        "location_lng",
        "x",
    ];
    private static readonly string[] ZoneWords = ["zone_id", "location_id", "zone", "community_area", "census_tract"];
    private static readonly string[] RequestWords =
    [
        "request",
        "pickup",
        "tpep_pickup",
        "lpep_pickup",
        "trip_pickup",
        "trip_start",
        "start",
        "departure",
    ];

    public static readonly Column Id = new("id", "ride_id", "trip_id", "request_id", "booking_id", "unique_key");
    public static readonly Column Time = new(
        "time",
        [
            .. Combinations(RequestWords, ["datetime", "timestamp", "time", "at"]),
            "requested_at",
            "started_at",
            "datetime",
            "timestamp",
        ]
    );
    public static readonly Column Date = new("date", Combinations([.. RequestWords, "trip"], ["date"]));
    public static readonly Column PickupLat = new("pickup_lat", Combinations(PickupWords, LatWords));
    public static readonly Column PickupLon = new("pickup_lon", Combinations(PickupWords, LonWords));
    public static readonly Column DropoffLat = new("dropoff_lat", Combinations(DropoffWords, LatWords));
    public static readonly Column DropoffLon = new("dropoff_lon", Combinations(DropoffWords, LonWords));
    public static readonly Column PickupZone = new("pickup_zone", Combinations(PickupWords, ZoneWords));
    public static readonly Column DropoffZone = new("dropoff_zone", Combinations(DropoffWords, ZoneWords));
    public static readonly Column Seats = new("seats");
    public static readonly Column Wheelchairs = new("wheelchairs", "wheelchair");
    public static readonly Column Pool = new("pool");
    public static readonly Column Sensitivity = new("detour_sensitivity");

    public static readonly Column EarliestPickup = new("earliest_pickup");
    public static readonly Column LatestDropoff = new("latest_dropoff");

    public static readonly Column[] All =
    [
        Id,
        Time,
        Date,
        PickupLat,
        PickupLon,
        DropoffLat,
        DropoffLon,
        PickupZone,
        DropoffZone,
        Seats,
        Wheelchairs,
        Pool,
        Sensitivity,
        EarliestPickup,
        LatestDropoff,
    ];

    private static readonly Column[] PositionFields = [PickupLat, PickupLon, DropoffLat, DropoffLon];
    private static readonly Column[] ZoneFields = [PickupZone, DropoffZone];

    private readonly Dictionary<Column, int> _indexes = [];

    /// <param name="named">As in <see cref="TripOptions.Columns"/>.</param>
    public TripColumns(Table table, IReadOnlyDictionary<string, string> named)
    {
        FindNamedColumns(table, named);
        FindOtherColumns(table, named);

        var prefersZones = !PositionFields.Any(Has) || named.ContainsKey(PickupZone.Name);
        UsesZones = ZoneFields.All(Has) && prefersZones;
        CheckRequired(table);
        foreach (var unused in UsesZones ? PositionFields : ZoneFields)
        {
            _indexes.Remove(unused);
        }

        WarnOfMisspellings(table);
    }

    /// <summary>True when trips are placed by their zone ids.</summary>
    public bool UsesZones { get; }

    /// <summary>The index in the table, or -1.</summary>
    public int this[Column column] => _indexes.GetValueOrDefault(column, -1);

    /// <summary>The columns that mark a header. It is an error to name one that trips do not have.</summary>
    public static Column[] Expected(IReadOnlyDictionary<string, string> named)
    {
        var known = All.Concat(DurationColumns.All).Select(column => column.Name).ToList();
        var unknown = named.Keys.Except(known).FirstOrDefault();
        if (unknown is not null)
        {
            throw new BadInputException($"--column knows {string.Join(", ", known)}, but not '{unknown}'.");
        }

        return [.. All, .. named.Values.Select(name => new Column(name))];
    }

    public bool Has(Column column) => this[column] >= 0;

    /// <summary>Each word of one list joined to each word of the other, both ways round.</summary>
    public static IEnumerable<string> Combinations(string[] firsts, string[] seconds) =>
        firsts.SelectMany(first => seconds.SelectMany(second => new[] { first + second, second + first }));

    /// <summary>Whether two words differ by one letter more, less or changed, or by two neighbours exchanged.</summary>
    private static bool IsTypo(string written, string meant)
    {
        if (written == meant)
        {
            return false;
        }

        // The padding lets both be indexed past their ends.
        var common = written.AsSpan().CommonPrefixLength(meant);
        var writtenRest = written[common..] + "  ";
        var meantRest = meant[common..] + "  ";
        var isChanged = writtenRest[1..] == meantRest[1..];
        var isAdded = writtenRest[1..] == meantRest;
        var isMissing = writtenRest == meantRest[1..];
        var isExchanged = writtenRest == $"{meantRest[1]}{meantRest[0]}{meantRest[2..]}";
        return isChanged || isAdded || isMissing || isExchanged;
    }

    private void FindNamedColumns(Table table, IReadOnlyDictionary<string, string> named)
    {
        foreach (var column in All)
        {
            var name = named.GetValueOrDefault(column.Name, "");
            if (name != "")
            {
                _indexes[column] = table.Require(new Column(name));
            }
        }
    }

    private void FindOtherColumns(Table table, IReadOnlyDictionary<string, string> named)
    {
        var taken = _indexes.Values.ToHashSet();
        foreach (var column in All.Where(column => !named.ContainsKey(column.Name)))
        {
            var index = table.Find(column);
            if (!taken.Contains(index))
            {
                _indexes[column] = index;
            }
        }
    }

    private void CheckRequired(Table table)
    {
        var time = Has(Date) ? Date : Time;
        Column[] required = UsesZones ? [time] : [time, .. PositionFields];
        var missing = Array.Find(required, column => !Has(column));
        if (missing is not null)
        {
            throw table.MissingColumn(missing.Name, $"If it has another name, give --column {missing.Name}=NAME.");
        }
    }

    // A misspelt optional column would otherwise change the result in silence.
    private void WarnOfMisspellings(Table table)
    {
        Column[] optional = [Seats, Wheelchairs, Pool, Sensitivity, EarliestPickup, LatestDropoff];
        foreach (var column in optional.Where(column => !Has(column)))
        {
            var typo = table.Columns.FirstOrDefault(name => IsTypo(Column.Key(name), Column.Key(column.Name)));
            if (typo is not null)
            {
                table.WarnOnce($"the column '{typo}' is ignored. If it means {column.Name}, give --column {column.Name}={typo}.");
            }
        }
    }
}
