using RideGrains.Core;
using RideGrains.Data.Tables;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Service;

namespace RideGrains.Data.Service;

/// <summary>A table of fixed stops, such as the <c>stops.txt</c> of a GTFS feed. A bad row is an error.</summary>
public static class StopFile
{
    private const int MaxStops = 1_000_000;

    /// <summary>As GTFS has it in <c>wheelchair_boarding</c>.</summary>
    private const int NotAccessible = 2;

    private static readonly Column Id = new("id", "stop_id", "stop", "stop_code", "code");
    private static readonly Column Name = new("name", "stop_name");
    private static readonly Column LocationType = new("location_type");
    private static readonly Column WheelchairBoarding = new("wheelchair_boarding");

    public static IReadOnlyList<FixedStop> Read(string path, TableOptions? options = null)
    {
        using var table = Table.Open(path, options, Id, Name, PositionColumns.Lat, PositionColumns.Lon);
        var idColumn = table.Find(Id);
        var nameColumn = table.Find(Name);
        var typeColumn = table.Find(LocationType);
        var wheelchairColumn = table.Find(WheelchairBoarding);
        var position = new PositionColumns(table);
        var ids = new UniqueIds();
        List<FixedStop> stops = [];
        while (table.Next())
        {
            // GTFS also lists stations, entrances and points on walkways, where no vehicle stops.
            if (Code(table, typeColumn, most: 4) != 0)
            {
                continue;
            }

            if (stops.Count == MaxStops)
            {
                throw table.Error($"there can be at most {MaxStops} stops.");
            }

            var id = idColumn < 0 ? $"{stops.Count + 1}" : Label(table, idColumn);
            ids.Add(id, table);
            var name = table[nameColumn].IsEmpty ? $"Stop {id}" : Label(table, nameColumn);
            var takesWheelchairs = Code(table, wheelchairColumn, most: 2) != NotAccessible;
            stops.Add(new FixedStop(id, name, position.Read()) { TakesWheelchairs = takesWheelchairs });
        }

        return stops.Count > 0 ? stops : throw new BadInputException($"{table.Name} has no stops.");
    }

    private static string Label(Table table, int column)
    {
        var text = Spacing.Collapsed(table[column].ToString());
        return Identifier.ProblemWith(text) is { } problem ? throw table.Error($"{table.Columns[column]} {problem}.") : text;
    }

    /// <summary>One of GTFS's numbered choices, of which an empty cell is 0.</summary>
    private static double Code(Table table, int column, int most) => table[column].IsEmpty ? 0 : table.Number(column, 0, most);
}
