using RideGrains.Core;
using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Data.Tables;

namespace RideGrains.Data.Trips;

/// <summary>A trip that a cab can serve, as it was asked for and as it was snapped and priced.</summary>
internal sealed record AdmittedTrip(Trip Trip, Rider Rider);

/// <summary>The trips of one or more files. Call one of its reading methods, once.</summary>
internal sealed class TripSource
{
    private readonly IReadOnlyList<string> _paths;
    private readonly TripOptions _options;

    public TripSource(IReadOnlyList<string> paths, TripOptions? options = null)
    {
        _paths = paths;
        _options = options ?? new TripOptions();
        Clock = new FileClock(_options.TimeZone);
    }

    public SkippedRows Skipped { get; } = new();

    public FileClock Clock { get; }

    /// <summary>The data rows read so far, including skipped ones and those outside the window.</summary>
    public long Rows { get; private set; }

    /// <summary>The trips read so far. After the first trip of a read in time order, it is their total.</summary>
    public long Trips { get; private set; }

    /// <summary>Streams the trips in the order of the files.</summary>
    public IEnumerable<TripRow> Read()
    {
        var ids = new UniqueIds();
        foreach (var path in _paths)
        {
            using var table = Table.Open(path);
            var parser = new TripParser(table, _options, Clock, Skipped, ids);
            while (table.Next())
            {
                if (parser.Parse(++Rows) is { } trip)
                {
                    Trips++;
                    yield return new TripRow(trip, new RowOrigin(table.Name, table.Line));
                }
            }
        }

        if (Trips == 0)
        {
            throw new BadInputException($"{string.Join(", ", _paths)} has no usable rows.");
        }
    }

    /// <summary>Streams the trips by time and then id, in bounded memory. The first comes once all files are read.</summary>
    public IEnumerable<TripRow> ReadInTimeOrder() => TripSorter.Sort(Read());

    /// <summary>
    /// Streams the trips that a cab can serve, by time and then id, and counts the others in <see cref="Skipped"/>.
    /// It is an error when there is none.
    /// </summary>
    public IEnumerable<AdmittedTrip> Admit(RideRules rules, ITravelModel travel)
    {
        var admitted = false;
        foreach (var row in ReadInTimeOrder())
        {
            if (rules.TryAdmit(row.Trip, travel, out var rider, out var fault))
            {
                admitted = true;
                yield return new AdmittedTrip(row.Trip, rider);
            }
            else
            {
                Skipped.Add(row, fault);
            }
        }

        if (!admitted)
        {
            throw new BadInputException($"{string.Join(", ", _paths)} has no usable rows.");
        }
    }
}
