using RideGrains.Core;
using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Data.Roads;
using RideGrains.Data.Tables;
using RideGrains.Data.Tables.Workbooks;
using RideGrains.Data.Zones;

namespace RideGrains.Data.Trips;

/// <summary>A trip that a cab can serve, as it was asked for and as it was snapped and priced.</summary>
/// <param name="Seconds">As in <see cref="TripRow"/>.</param>
public sealed record AdmittedTrip(Trip Trip, Rider Rider, double? Seconds = null);

/// <summary>How one file was understood.</summary>
/// <param name="Columns">The file's name for each column that was used, by our name.</param>
public sealed record TripFileLayout(string File, string Format, IReadOnlyDictionary<string, string> Columns);

/// <summary>The trips of one or more files. Call one of its reading methods, once; finding no trip is an error.</summary>
public sealed class TripSource(IReadOnlyList<string> paths, TripOptions? options = null)
{
    private readonly List<TripFileLayout> _files = [];
    private readonly Dictionary<DateOnly, long> _tripsByDay = [];
    private PolygonZones? _zones;
    private NodePositions? _nodes;

    /// <summary>
    /// Raised for each trip in the order of the files, and so for all before the first of a read in time order.
    /// </summary>
    public event Action<Trip>? TripRead;

    public TripOptions Options { get; } = options ?? new TripOptions();

    public SkippedRows Skipped { get; } = new();

    public FileClock Clock { get; } = new(options?.TimeZone ?? TimeZoneInfo.Utc);

    /// <summary>The files that have been read to their end.</summary>
    public IReadOnlyList<TripFileLayout> Files => _files;

    public WindowTally Times { get; } = new();

    /// <summary>The data rows read so far, including skipped ones and those outside the window.</summary>
    public long Rows { get; private set; }

    /// <summary>The trips read so far. After the first trip of a read in time order, it is their total.</summary>
    public long Trips => _tripsByDay.Values.Sum();

    /// <summary><see cref="Trips"/> by their date on the file's clock.</summary>
    public IReadOnlyDictionary<DateOnly, long> TripsByDay => _tripsByDay;

    /// <summary>Streams the trips in the order of the files.</summary>
    public IEnumerable<TripRow> Read()
    {
        var ids = new UniqueIds();
        foreach (var table in paths.SelectMany(TablesOf))
        {
            foreach (var row in ReadTable(table, ids))
            {
                yield return row;
            }
        }

        if (Trips == 0)
        {
            throw NoUsableRows();
        }

        WarnIfManyAreSwapped();
    }

    /// <summary>Streams the trips by time and then id, in bounded memory. The first comes once all files are read.</summary>
    public IEnumerable<TripRow> ReadInTimeOrder() => TripSorter.Sort(Read());

    /// <summary>Streams the trips that a cab can serve, by time and then id. The others are skipped.</summary>
    public IEnumerable<AdmittedTrip> Admit(RideRules rules, ITravelModel travel) => Admit(ReadInTimeOrder(), rules, travel);

    /// <param name="rows">From one of this source's reading methods.</param>
    internal IEnumerable<AdmittedTrip> Admit(IEnumerable<TripRow> rows, RideRules rules, ITravelModel travel)
    {
        var admitted = 0L;
        foreach (var row in rows)
        {
            if (rules.TryAdmit(row.Trip, travel, out var rider, out var fault))
            {
                admitted++;
                yield return new AdmittedTrip(row.Trip, rider, row.Seconds);
            }
            else if (fault == TripFault.OffNetwork && FitsSwapped(row.Trip.Pickup) && FitsSwapped(row.Trip.Dropoff))
            {
                var detail = $"ride {row.Trip.Id} is on the network only when swapped";
                Skipped.Add(new SkippedRow(row.Origin, SkipReasons.Swapped, detail));
            }
            else
            {
                Skipped.Add(row, fault);
            }
        }

        if (admitted == 0)
        {
            throw NoUsableRows();
        }

        bool FitsSwapped(GeoPoint point) => travel.Snap(new GeoPoint(point.Lon, point.Lat)) is not null;
    }

    /// <summary>The zones in which to place a table's trips; null when they may go unplaced.</summary>
    internal PolygonZones? ZonesFor(Table table)
    {
        _zones ??= Options.Zones?.Invoke();
        if (_zones is null && !Options.AllowsUnplaced)
        {
            throw new BadInputException(
                $"{table.Name} has zone ids in place of positions. Give --zones with the zones as GeoJSON: "
                    + "export \"NYC Taxi Zones\" from https://data.cityofnewyork.us, "
                    + "or \"Boundaries - Community Areas\" from https://data.cityofchicago.org."
            );
        }

        return _zones;
    }

    /// <summary>The nodes at which to place a table's trips; null when they may go unplaced.</summary>
    internal NodePositions? NodesFor(Table table)
    {
        _nodes ??= Options.Nodes?.Invoke();
        if (_nodes is null && !Options.AllowsUnplaced)
        {
            throw new BadInputException($"{table.Name} has node ids in place of positions. Give --network with those nodes.");
        }

        return _nodes;
    }

    private static TripFileLayout LayoutOf(Table table, TripColumns columns)
    {
        var used = TripColumns.All.Where(columns.Has);
        var namesInFile = used.ToDictionary(column => column.Name, column => table.Columns[columns[column]]);
        return new TripFileLayout(table.Name, table.Format, namesInFile);
    }

    /// <summary>The file's one table, or each of the sheets that are asked for. Each is open until the next is taken.</summary>
    private IEnumerable<Table> TablesOf(string path)
    {
        foreach (var sheet in Options.Sheets.DefaultIfEmpty())
        {
            using var table = Table.Open(path, Options with { Sheet = sheet }, TripColumns.Expected(Options.Columns));
            yield return table;
            if (table is not WorkbookTable)
            {
                yield break;
            }
        }
    }

    private IEnumerable<TripRow> ReadTable(Table table, UniqueIds ids)
    {
        var columnCount = table.Columns.Count;
        var columns = new TripColumns(table, Options.Columns);
        var parser = new TripParser(table, columns, this);
        while (table.Advance())
        {
            // In JSON, any row can bring a new column.
            if (table.Columns.Count != columnCount)
            {
                columnCount = table.Columns.Count;
                columns = new TripColumns(table, Options.Columns);
                parser = new TripParser(table, columns, this);
            }

            Rows++;
            if (parser.TryParse(Rows, ids, out var trip, out var seconds))
            {
                var day = DateOnly.FromDateTime(trip.Time.DateTime);
                _tripsByDay[day] = _tripsByDay.GetValueOrDefault(day) + 1;
                TripRead?.Invoke(trip);
                yield return new TripRow(trip, table.Origin, seconds);
            }
        }

        _files.Add(LayoutOf(table, columns));
    }

    private void WarnIfManyAreSwapped()
    {
        var swapped = Skipped.Counts.GetValueOrDefault(SkipReasons.Swapped);
        if (swapped * 100L >= Trips)
        {
            Options.Warn?.Invoke($"Latitude and longitude look swapped in {swapped} of the rows, which are skipped.");
        }
    }

    private BadInputException NoUsableRows()
    {
        var names = string.Join(", ", _files.Select(file => file.File));
        if (Rows == 0)
        {
            return new BadInputException($"{names} has no rows.");
        }

        var areAllOutsideWindow = Times.Outside > 0 && Times.Inside == 0;
        if (areAllOutsideWindow || Skipped.Commonest is not { } example)
        {
            return new BadInputException($"{names} has no rows within --from, --to and --date. Its times run from {Times}.");
        }

        var advice = SkipReasons.AdviceFor(example.Reason);
        return new BadInputException(
            $"{names} has no usable rows ({Skipped}). On line {example.Origin.Line}, {example.Detail}.{advice}"
        );
    }
}
