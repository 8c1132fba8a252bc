namespace RideGrains.Data.Tables;

/// <summary>Where a row stands in the input.</summary>
public readonly record struct RowOrigin(string File, long Line);

/// <summary>Refuses an id that an earlier row had.</summary>
internal sealed class UniqueIds
{
    private readonly Dictionary<string, RowOrigin> _seen = [];

    /// <summary>Returns the id of the table's current row, if it is new.</summary>
    public string Add(string id, Table table)
    {
        if (_seen.TryAdd(id, new RowOrigin(table.Name, table.Line)))
        {
            return id;
        }

        var first = _seen[id];
        var file = ReferenceEquals(first.File, table.Name) ? "" : $" of {first.File}";
        throw table.Error($"the id '{id}' is already on line {first.Line}{file}. Every row needs its own.");
    }
}
