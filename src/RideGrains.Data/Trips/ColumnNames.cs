namespace RideGrains.Data.Trips;

/// <summary>What people call the columns of trip files, the likeliest first. Case and punctuation do not count.</summary>
internal sealed class ColumnNames(string[] endWords)
{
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
    private static readonly string[] PlaceWords =
    [
        "location",
        "loc",
        "point",
        "position",
        "pos",
        "place",
        "address",
        "station",
        "stop",
        "centroid",
        "coord",
        "coords",
        "coordinates",
        "gps",
    ];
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
    private static readonly string[] OtherRequestWords =
    [
        "requested",
        "req",
        "rq",
        "booking",
        "booked",
        "order",
        "ordered",
        "call",
        "started",
        "picked_up",
        "pu",
        "ride_start",
        "depart",
        "departed",
        "begin",
        "origin",
        "trip",
        "ride",
        "created",
    ];

    public static ColumnNames Pickup { get; } =
        new([
            "pickup",
            "pu",
            "origin",
            "start",
            "from",
            "source",
            "orig",
            "o",
            "start_station",
            "src",
            "departure",
            "begin",
            "starting",
            "trip_start",
        ]);

    public static ColumnNames Dropoff { get; } =
        new([
            "dropoff",
            "do",
            "destination",
            "end",
            "to",
            "drop",
            "dest",
            "d",
            "end_station",
            "dst",
            "arrival",
            "target",
            "ending",
            "trip_end",
        ]);

    public static IEnumerable<string> Times =>
        [
            .. Combinations(RequestWords, ["datetime", "timestamp", "time", "at"]),
            "requested_at",
            "started_at",
            "datetime",
            "timestamp",
        ];

    public static IEnumerable<string> Dates => Combinations([.. RequestWords, "trip"], ["date"]);

    /// <summary>Names that may well mean another moment of a trip when a file has a likelier one too.</summary>
    public static IEnumerable<string> OtherTimes =>
        Combinations([.. RequestWords, .. OtherRequestWords], ["datetime", "timestamp", "time", "at", "on", "ts", "dt", "date"]);

    public IEnumerable<string> Latitudes => Coordinates(LatWords, ["lat", "latitude"]);

    public IEnumerable<string> Longitudes => Coordinates(LonWords, ["lon", "longitude", "lng", "long"]);

    public IEnumerable<string> Nodes => Combinations(endWords, ["node", "node_id", "osmid"]);

    public IEnumerable<string> Zones =>
        Combinations(endWords, ["zone_id", "location_id", "zone", "community_area", "census_tract"]);

    /// <summary>Each word of one list joined to each word of the other, both ways round.</summary>
    public static IEnumerable<string> Combinations(IEnumerable<string> firsts, string[] seconds) =>
        firsts.SelectMany(first => seconds.SelectMany(second => new[] { first + second, second + first }));

    private IEnumerable<string> Coordinates(string[] words, string[] wordsAfterPlace)
    {
        var places = endWords.SelectMany(end => PlaceWords.Select(place => end + place));
        return Combinations(endWords, words).Concat(Combinations(places, wordsAfterPlace));
    }
}
