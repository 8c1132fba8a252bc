using RideGrains.Core;
using RideGrains.Data.Tables;

namespace RideGrains.Data.Trips;

/// <summary>How a trip file says where its trips start and end.</summary>
internal enum EndsGivenAs
{
    Positions,

    /// <summary>Ids of the road network's nodes.</summary>
    Nodes,

    Zones,
}

/// <summary>The columns that a trip file can have, and where one table has them.</summary>
internal sealed class TripColumns
{
    public static readonly Column Id = new("id", "ride_id", "trip_id", "request_id", "booking_id", "unique_key");
    public static readonly Column Time = new("time", ColumnNames.Times);
    public static readonly Column Date = new("date", ColumnNames.Dates);
    public static readonly Column PickupLat = new("pickup_lat", ColumnNames.Pickup.Latitudes);
    public static readonly Column PickupLon = new("pickup_lon", ColumnNames.Pickup.Longitudes);
    public static readonly Column DropoffLat = new("dropoff_lat", ColumnNames.Dropoff.Latitudes);
    public static readonly Column DropoffLon = new("dropoff_lon", ColumnNames.Dropoff.Longitudes);
    public static readonly Column PickupNode = new("pickup_node", ColumnNames.Pickup.Nodes);
    public static readonly Column DropoffNode = new("dropoff_node", ColumnNames.Dropoff.Nodes);
    public static readonly Column PickupZone = new("pickup_zone", ColumnNames.Pickup.Zones);
    public static readonly Column DropoffZone = new("dropoff_zone", ColumnNames.Dropoff.Zones);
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
        PickupNode,
        DropoffNode,
        PickupZone,
        DropoffZone,
        Seats,
        Wheelchairs,
        Pool,
        Sensitivity,
        EarliestPickup,
        LatestDropoff,
    ];

    /// <summary>Taken for the time only in a file with no <see cref="Time"/> and no <see cref="Date"/>.</summary>
    private static readonly Column OtherTime = new(Time.Name, ColumnNames.OtherTimes);

    private static readonly Column[] PositionFields = [PickupLat, PickupLon, DropoffLat, DropoffLon];
    private static readonly Column[] NodeFields = [PickupNode, DropoffNode];
    private static readonly Column[] ZoneFields = [PickupZone, DropoffZone];

    private readonly Dictionary<Column, int> _indexes = [];

    /// <param name="named">As in <see cref="TripOptions.Columns"/>.</param>
    public TripColumns(Table table, IReadOnlyDictionary<string, string> named)
    {
        FindNamedColumns(table, named);
        FindOtherColumns(table, named);

        Ends = ChooseEnds(named);
        CheckRequired(table);
        foreach (var unused in PositionFields.Concat(NodeFields).Concat(ZoneFields).Except(EndFields))
        {
            _indexes.Remove(unused);
        }

        WarnOfMisspellings(table);
    }

    public EndsGivenAs Ends { get; }

    private Column[] EndFields =>
        Ends switch
        {
            EndsGivenAs.Nodes => NodeFields,
            EndsGivenAs.Zones => ZoneFields,
            _ => PositionFields,
        };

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

        var names = named.Values.Where(name => !name.All(char.IsAsciiDigit));
        return [.. All, .. names.Select(name => new Column(name))];
    }

    public bool Has(Column column) => this[column] >= 0;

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
                _indexes[column] = table.Require(name);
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

        if (!Has(Time) && !Has(Date) && !named.ContainsKey(Time.Name))
        {
            _indexes[Time] = table.Find(OtherTime);
        }
    }

    /// <summary>What the user has named, or else the most exact that the file has.</summary>
    private EndsGivenAs ChooseEnds(IReadOnlyDictionary<string, string> named)
    {
        bool AreNamed(Column[] fields) => fields.All(Has) && named.ContainsKey(fields[0].Name);

        var lacksPositions = !PositionFields.Any(Has);
        if (AreNamed(NodeFields) || (lacksPositions && NodeFields.All(Has) && !AreNamed(ZoneFields)))
        {
            return EndsGivenAs.Nodes;
        }

        return AreNamed(ZoneFields) || (lacksPositions && ZoneFields.All(Has)) ? EndsGivenAs.Zones : EndsGivenAs.Positions;
    }

    private void CheckRequired(Table table)
    {
        var time = Has(Date) ? Date : Time;
        Column[] required = [time, .. EndFields];
        var missing = Array.Find(required, column => !Has(column));
        if (missing is not null)
        {
            var advice = table.HasHeader
                ? $"If it has another name, give --column {missing.Name}=NAME."
                : "Give each column's number, as in --column time=1 --column pickup_lat=2 and so on.";
            throw table.MissingColumn(missing.Name, advice);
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
