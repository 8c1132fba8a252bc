using System.Runtime.InteropServices;
using RideGrains.Core;
using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Data.Tables;
using RideGrains.Data.Zones;

namespace RideGrains.Data.Trips;

/// <summary>A trip that a cab can serve, as it was asked for and as it was snapped and priced.</summary>
public sealed record AdmittedTrip(Trip Trip, Rider Rider);

/// <summary>How one file was understood.</summary>
/// <param name="Columns">The file's name for each column that was used, by our name.</param>
public sealed record TripFileLayout(string File, string Format, IReadOnlyDictionary<string, string> Columns);

/// <summary>The trips of one or more files. Call one of its reading methods, once; finding no trip is an error.</summary>
public sealed class TripSource(IReadOnlyList<string> paths, TripOptions? options = null)
{
    private readonly List<TripFileLayout> _files = [];
    private readonly Dictionary<DateOnly, long> _tripsByDay = [];
    private PolygonZones? _zones;

    public TripOptions Options { get; } = options ?? new TripOptions();

    public SkippedRows Skipped { get; } = new();

    public FileClock Clock { get; } = new(options?.TimeZone ?? TimeZoneInfo.Utc);

    /// <summary>The files that have been read to their end.</summary>
    public IReadOnlyList<TripFileLayout> Files => _files;

    public WindowTally Times { get; } = new(options?.Window ?? new TimeWindow());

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
        foreach (var path in paths)
        {
            using var table = Table.Open(path, Options, TripColumns.Expected(Options.Columns));
            var (columns, parser, width) = Bind(table);
            while (table.Advance())
            {
                (columns, parser, width) = table.Columns.Count == width ? (columns, parser, width) : Bind(table);
                if (parser.Parse(++Rows, ids) is { } trip)
                {
                    CollectionsMarshal.GetValueRefOrAddDefault(_tripsByDay, DateOnly.FromDateTime(trip.Time.DateTime), out _)++;
                    yield return new TripRow(trip, new RowOrigin(table.Name, table.Line));
                }
            }

            var used = TripColumns.All.Where(column => columns[column] >= 0);
            _files.Add(
                new(table.Name, table.Format, used.ToDictionary(column => column.Name, column => table.Columns[columns[column]]))
            );
        }

        Conclude();
    }

    /// <summary>Streams the trips by time and then id, in bounded memory. The first comes once all files are read.</summary>
    public IEnumerable<TripRow> ReadInTimeOrder() => TripSorter.Sort(Read());

    /// <summary>Streams the trips that a cab can serve, by time and then id, and counts the others in <see cref="Skipped"/>.</summary>
    public IEnumerable<AdmittedTrip> Admit(RideRules rules, ITravelModel travel)
    {
        var admitted = 0;
        foreach (var row in ReadInTimeOrder())
        {
            if (rules.TryAdmit(row.Trip, travel, out var rider, out var fault))
            {
                admitted++;
                yield return new AdmittedTrip(row.Trip, rider);
            }
            else if (fault == TripFault.OffNetwork && FitsSwapped(row.Trip.Pickup) && FitsSwapped(row.Trip.Dropoff))
            {
                Skipped.Add(
                    new SkippedRow(row.Origin, SkipReasons.Swapped, $"ride {row.Trip.Id} is on the network only when swapped")
                );
            }
            else
            {
                Skipped.Add(row, fault);
            }
        }

        if (admitted == 0)
        {
            throw NothingUsable();
        }

        bool FitsSwapped(GeoPoint point) => travel.Snap(new GeoPoint(point.Lon, point.Lat)) is not null;
    }

    /// <summary>The zones in which to place a table's trips; null when they may go unplaced.</summary>
    public PolygonZones? ZonesFor(Table table) =>
        (_zones ??= Options.Zones?.Invoke()) is not null || Options.AllowsUnplaced
            ? _zones
            : throw new BadInputException(
                $"{table.Name} has zone ids in place of positions. Give --zones with the zones as GeoJSON: export \"NYC Taxi Zones\" from "
                    + "https://data.cityofnewyork.us, or \"Boundaries - Community Areas\" from https://data.cityofchicago.org."
            );

    private (TripColumns, TripParser, int Width) Bind(Table table)
    {
        var columns = new TripColumns(table, Options.Columns);
        return (columns, new TripParser(table, columns, this), table.Columns.Count);
    }

    private void Conclude()
    {
        if (Trips == 0)
        {
            throw NothingUsable();
        }

        if (Skipped.Counts.TryGetValue(SkipReasons.Swapped, out var swapped) && swapped * 100L >= Trips)
        {
            Options.Warn?.Invoke($"Latitude and longitude look swapped in {swapped} of the rows, which are skipped.");
        }
    }

    private BadInputException NothingUsable()
    {
        var names = string.Join(", ", _files.Select(file => file.File));
        var windowTookAll = Times.Outside > 0 && Times.Inside == 0;
        return new BadInputException(
            Skipped.Commonest is { } row && !windowTookAll
                ? $"{names} has no usable rows ({Skipped}). On line {row.Origin.Line}, {row.Detail}.{SkipReasons.AdviceFor(row.Reason)}"
            : Rows == 0 ? $"{names} has no rows."
            : $"{names} has no rows within --from, --to and --date. Its times run from {Times}."
        );
    }
}
