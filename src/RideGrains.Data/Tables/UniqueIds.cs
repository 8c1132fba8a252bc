namespace RideGrains.Data.Tables;

/// <summary>Refuses an id that an earlier row had.</summary>
internal sealed class UniqueIds
{
    private readonly Dictionary<string, RowOrigin> _seen = [];

    /// <summary>Notes the id of the table's current row. It is an error unless it is new.</summary>
    public void Add(string id, Table table)
    {
        if (_seen.TryAdd(id, table.Origin))
        {
            return;
        }

        var first = _seen[id];
        var file = ReferenceEquals(first.File, table.Name) ? "" : $" of {first.File}";
        throw table.Error($"the id '{id}' is already on line {first.Line}{file}. Every row needs its own.");
    }
}
