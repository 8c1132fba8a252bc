using RideGrains.Core;
using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Data.Tables;
using RideGrains.Dispatch;

namespace RideGrains.Data;

/// <summary>A cab at the start of its shift.</summary>
/// <param name="Seats">Null for the city's capacity.</param>
public sealed record FleetCab(string Id, GeoPoint Position, int? Seats = null);

/// <summary>A table of cabs. A bad row is an error, since a smaller fleet would change every result.</summary>
public static class FleetFile
{
    public const int MaxCabs = 100_000;

    private static readonly Column Id = new("id", "cab", "cab_id", "vehicle", "vehicle_id", "taxi_id");
    private static readonly Column Seats = new("seats", "capacity");

    public static IReadOnlyList<FleetCab> Read(string path, TableOptions? options = null)
    {
        using var table = Table.Open(path, options, Id, PositionColumns.Lat, PositionColumns.Lon, Seats);
        var idColumn = table.Find(Id);
        var seatsColumn = table.Find(Seats);
        var position = new PositionColumns(table);
        var ids = new UniqueIds();
        List<FleetCab> cabs = [];
        while (table.Next())
        {
            var id = idColumn < 0 ? $"{cabs.Count + 1}" : table[idColumn].ToString();
            if (Identifier.ProblemWith(id) is { } problem)
            {
                throw table.Error($"a cab's id {problem}.");
            }

            if (cabs.Count == MaxCabs)
            {
                throw table.Error($"a fleet has at most {MaxCabs} cabs.");
            }

            ids.Add(id, table);
            cabs.Add(new FleetCab(id, position.Read(), ReadSeats(table, seatsColumn)));
        }

        return cabs.Count > 0 ? cabs : throw new BadInputException($"{table.Name} has no cabs.");
    }

    private static int? ReadSeats(Table table, int column)
    {
        if (table[column].IsEmpty)
        {
            return null;
        }

        var seats = table.Number(column, 1, RideRules.MaxCapacity);
        if (!double.IsInteger(seats))
        {
            throw table.Error($"seats must be a whole number, not '{table[column]}'.");
        }

        return (int)seats;
    }
}
