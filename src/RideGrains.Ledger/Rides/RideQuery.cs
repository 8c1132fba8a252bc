namespace RideGrains.Ledger.Rides;

internal enum RideOrder
{
    NewestFirst,
    OldestFirst,
}

/// <summary>The statement for one page of rides. It seeks in an index, so its cost does not grow with the table.</summary>
internal sealed class RideQuery
{
    private readonly List<string> _conditions = ["TRUE"];
    private readonly List<object?> _values = [];

    /// <param name="select">The start of the statement; null for <see cref="RideTable.Select"/>.</param>
    public RideQuery(RideFilter filter, RideOrder order, RideCursor? after, int limit, string? select = null)
    {
        // An expression cannot use an index. That keeps SQLite, which has no statistics here, to the narrowest one.
        var hasNarrowFilter = filter.Reference is not null || filter.Cab is not null;
        AddEquals("reference", filter.Reference);
        AddEquals(filter.Reference is null ? "cab" : "cab || ''", filter.Cab);
        AddEquals(hasNarrowFilter ? "status || ''" : "status", filter.Status);
        AddEquals("date", filter.Date);
        if (filter.Flagged is { } flagged)
        {
            _conditions.Add(flagged ? "flags <> ''" : "flags = ''");
        }

        if (after is not null)
        {
            var beyond = order == RideOrder.NewestFirst ? "<" : ">";
            var position = $"{Parameter(after.BookedAt)}, {Parameter(after.Id)}";
            _conditions.Add(
                filter.Date is null
                    ? $"(date, booked_at, id) {beyond} ({Parameter(after.Date)}, {position})"
                    : $"(booked_at, id) {beyond} ({position})"
            );
        }

        var sorting = order == RideOrder.NewestFirst ? "date DESC, booked_at DESC, id DESC" : "date, booked_at, id";
        Sql =
            $"{select ?? RideTable.Select} WHERE {string.Join(" AND ", _conditions)} ORDER BY {sorting} LIMIT {Parameter(limit)}";
    }

    public string Sql { get; }

    public object?[] Values => [.. _values];

    private void AddEquals(string column, object? value)
    {
        if (value is not null)
        {
            _conditions.Add($"{column} = {Parameter(value)}");
        }
    }

    private string Parameter(object value)
    {
        _values.Add(value);
        return $"${_values.Count}";
    }
}
