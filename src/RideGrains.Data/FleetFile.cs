using RideGrains.Core;
using RideGrains.Core.Travel;
using RideGrains.Data.Shifts;
using RideGrains.Data.Tables;
using RideGrains.Data.Trips;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Cabs;

namespace RideGrains.Data;

/// <summary>A cab at the start of its shift.</summary>
/// <param name="Seats">Null for the city's capacity.</param>
public sealed record FleetCab(string Id, GeoPoint Position, int? Seats = null)
{
    public int Wheelchairs { get; init; }

    /// <summary>Null for a cab that is always on duty.</summary>
    public Shift? Shift { get; init; }

    public FleetCab WithShiftOn(FileClock clock) => Shift is null ? this : this with { Shift = Shift with { Clock = clock } };
}

/// <summary>A table of cabs. A bad row is an error, since a smaller fleet would change every result.</summary>
public static class FleetFile
{
    public const int MaxCabs = 100_000;

    private static readonly Column Id = new("id", "cab", "cab_id", "vehicle", "vehicle_id", "taxi_id");
    private static readonly Column Seats = new("seats", "capacity");
    private static readonly Column Wheelchairs = new("wheelchairs", "wheelchair", "wheelchair_places");

    public static IReadOnlyList<FleetCab> Read(string path, TableOptions? options = null, TimeFormat timeFormat = TimeFormat.Auto)
    {
        using var table = Table.Open(path, options, Id, PositionColumns.Lat, PositionColumns.Lon, Seats);
        var idColumn = table.Find(Id);
        var position = new PositionColumns(table);
        var shifts = new ShiftColumns(table, timeFormat);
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
            var cab = new FleetCab(id, position.Read(), ReadSeats(table));
            cabs.Add(cab with { Wheelchairs = ReadWheelchairs(table), Shift = shifts.Read() });
        }

        return cabs.Count > 0 ? cabs : throw new BadInputException($"{table.Name} has no cabs.");
    }

    private static int? ReadSeats(Table table)
    {
        var column = table.Find(Seats);
        if (table[column].IsEmpty)
        {
            return null;
        }

        var seats = table.Number(column, 1, CabSize.MaxSeats);
        if (!double.IsInteger(seats))
        {
            throw table.Error($"seats must be a whole number, not '{table[column]}'.");
        }

        return (int)seats;
    }

    private static int ReadWheelchairs(Table table)
    {
        var column = table.Find(Wheelchairs);
        var count = table[column].IsEmpty ? 0 : table.CountOrYesNo(column, CabSize.MaxSeats);
        return count
            ?? throw table.Error(
                $"wheelchairs must be a whole number from 0 to {CabSize.MaxSeats}, not '{Table.Excerpt(table[column])}'."
            );
    }
}
