using RideGrains.Core;
using RideGrains.Data.Tables;

namespace RideGrains.Data.Trips;

/// <summary>The columns that a trip file can have, and where one table has them.</summary>
internal sealed class TripColumns
{
    private static readonly string[] Starts = ["pickup", "pu", "origin", "start", "from", "source", "orig", "o", "start_station"];
    private static readonly string[] Ends = ["dropoff", "do", "destination", "end", "to", "drop", "dest", "d", "end_station"];
    private static readonly string[] Lats = ["lat", "latitude", "centroid_latitude", "location_latitude", "location_lat", "y"];
    private static readonly string[] Lons =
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
    private static readonly string[] Zones = ["zone_id", "location_id", "zone", "community_area", "census_tract"];
    private static readonly string[] Moments =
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
        [.. Pairs(Moments, ["datetime", "timestamp", "time", "at"]), "requested_at", "started_at", "datetime", "timestamp"]
    );
    public static readonly Column Date = new("date", Pairs([.. Moments, "trip"], ["date"]));
    public static readonly Column PickupLat = new("pickup_lat", Pairs(Starts, Lats));
    public static readonly Column PickupLon = new("pickup_lon", Pairs(Starts, Lons));
    public static readonly Column DropoffLat = new("dropoff_lat", Pairs(Ends, Lats));
    public static readonly Column DropoffLon = new("dropoff_lon", Pairs(Ends, Lons));
    public static readonly Column PickupZone = new("pickup_zone", Pairs(Starts, Zones));
    public static readonly Column DropoffZone = new("dropoff_zone", Pairs(Ends, Zones));
    public static readonly Column Seats = new("seats");
    public static readonly Column Pool = new("pool");
    public static readonly Column Sensitivity = new("detour_sensitivity");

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
        Pool,
        Sensitivity,
    ];

    private readonly Dictionary<Column, int> _positions = [];

    /// <param name="named">As in <see cref="TripOptions.Columns"/>.</param>
    public TripColumns(Table table, IReadOnlyDictionary<string, string> named)
    {
        foreach (var column in All.Where(column => named.GetValueOrDefault(column.Name, "") != ""))
        {
            _positions[column] = table.Require(new Column(named[column.Name]));
        }

        var taken = _positions.Values.ToHashSet();
        foreach (var column in All.Where(column => !named.ContainsKey(column.Name)))
        {
            _positions[column] = table.Find(column) is var position && taken.Contains(position) ? -1 : position;
        }

        Column[] positions = [PickupLat, PickupLon, DropoffLat, DropoffLon];
        UsesZones =
            this[PickupZone] >= 0
            && this[DropoffZone] >= 0
            && (Array.TrueForAll(positions, column => this[column] < 0) || named.ContainsKey(PickupZone.Name));
        Column[] required = [this[Date] < 0 ? Time : Date, .. UsesZones ? [] : positions];
        if (Array.Find(required, column => this[column] < 0) is { } missing)
        {
            throw table.Lacks(missing.Name, $"If it has another name, give --column {missing.Name}=NAME.");
        }

        Array.ForEach(UsesZones ? positions : [PickupZone, DropoffZone], unused => _positions.Remove(unused));
        WarnOfMisspellings(table);
    }

    /// <summary>True when trips are placed by their zone ids.</summary>
    public bool UsesZones { get; }

    /// <summary>The position in the table, or -1.</summary>
    public int this[Column column] => _positions.GetValueOrDefault(column, -1);

    /// <summary>The columns that mark a header. It is an error to name one that trips do not have.</summary>
    public static Column[] Expected(IReadOnlyDictionary<string, string> named) =>
        named.Keys.Except(All.Select(column => column.Name)).FirstOrDefault() is { } unknown
            ? throw new BadInputException(
                $"--column knows {string.Join(", ", All.Select(column => column.Name))}, but not '{unknown}'."
            )
            : [.. All, .. named.Values.Select(name => new Column(name))];

    private static IEnumerable<string> Pairs(string[] firsts, string[] seconds) =>
        firsts.SelectMany(first => seconds.SelectMany(second => new[] { first + second, second + first }));

    /// <summary>Whether two words differ by one letter more, less or changed, or by two neighbours exchanged.</summary>
    private static bool IsSlip(string a, string b)
    {
        var same = a.AsSpan().CommonPrefixLength(b);
        var (x, y) = (a[same..] + "  ", b[same..] + "  ");
        return a != b && (x[1..] == y[1..] || x[1..] == y || x == y[1..] || (x[0] == y[1] && x[1] == y[0] && x[2..] == y[2..]));
    }

    // A misspelt optional column would otherwise change the result in silence.
    private void WarnOfMisspellings(Table table)
    {
        foreach (var column in new[] { Seats, Pool, Sensitivity }.Where(column => this[column] < 0))
        {
            if (table.Columns.FirstOrDefault(name => IsSlip(Column.Key(name), Column.Key(column.Name))) is { } slip)
            {
                table.WarnOnce($"the column '{slip}' is ignored. If it means {column.Name}, give --column {column.Name}={slip}.");
            }
        }
    }
}
