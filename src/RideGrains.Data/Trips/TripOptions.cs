using RideGrains.Data.Roads;
using RideGrains.Data.Tables;
using RideGrains.Data.Zones;

namespace RideGrains.Data.Trips;

/// <summary>How to read trip files, and which rows to take.</summary>
public sealed record TripOptions : TableOptions
{
    /// <summary>The zone of times without an offset. Unless it is UTC, it is also the clock of <see cref="Window"/>.</summary>
    public TimeZoneInfo TimeZone { get; init; } = TimeZoneInfo.Utc;

    public TimeFormat TimeFormat { get; init; }

    /// <summary>Null takes times without an offset for local, unless their kind of column is usually in UTC.</summary>
    public TimesIn? TimesIn { get; init; }

    /// <summary>The sheets to read of each workbook; none for the first that has trips.</summary>
    public IReadOnlyList<string> Sheets { get; init; } = [];

    public TimeWindow Window { get; init; } = new();

    /// <summary>The file's names or numbers for some columns, by our names. An empty one turns the column off.</summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = new Dictionary<string, string>();

    /// <summary>Called only for a file that has zone ids in place of positions.</summary>
    public Func<PolygonZones>? Zones { get; init; }

    /// <summary>Called only for a file that has node ids in place of positions.</summary>
    public Func<NodePositions>? Nodes { get; init; }

    /// <summary>
    /// Without <see cref="Zones"/> or <see cref="Nodes"/>, such a file's trips get NaN positions, in place of an error.
    /// </summary>
    public bool AllowsUnplaced { get; init; }

    /// <summary>Requires a drop-off time or a duration, and skips the rows in which it is impossible.</summary>
    public bool ReadsDurations { get; init; }

    public int Seed { get; init; } = 1;

    /// <summary>A longer trip, as the crow flies, has a junk position. A road network needs no such guard.</summary>
    public double? MaxTripMetres { get; init; }

    /// <summary>Whether to apply <see cref="NearZero"/>. A road network needs no such guard either.</summary>
    public bool SkipsNearZero { get; init; }
}
