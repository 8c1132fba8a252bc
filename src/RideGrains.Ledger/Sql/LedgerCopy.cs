using System.Data.Common;
using RideGrains.Core;

namespace RideGrains.Ledger.Sql;

/// <summary>What a ledger holds, in sums that a copy must match.</summary>
public sealed record LedgerTotals(long Rides, decimal Fares, decimal DriverPay, long Zones, long Webhooks, long Deliveries)
{
    public static async Task<LedgerTotals> Of(SqlSession session)
    {
        const string Sql = """
            SELECT COUNT(*), CAST(COALESCE(SUM(fare_cents), 0) AS BIGINT), CAST(COALESCE(SUM(driver_pay_cents), 0) AS BIGINT),
                (SELECT COUNT(*) FROM zone_progress), (SELECT COUNT(*) FROM webhooks), (SELECT COUNT(*) FROM webhook_deliveries)
            FROM rides
            """;
        var totals = await session.Query(Sql, row => new LedgerTotals(
            row.GetInt64(0),
            row.GetInt64(1) / 100m,
            row.GetInt64(2) / 100m,
            row.GetInt64(3),
            row.GetInt64(4),
            row.GetInt64(5)
        ));
        return totals[0];
    }
}

/// <summary>
/// Copies a ledger into PostgreSQL. The source is only read, so it may have an earlier schema: columns that it lacks get their
/// defaults, as in a migration.
/// </summary>
public static class LedgerCopy
{
    private const int RowsAtOnce = 1000;

    /// <summary>A table comes after those that it refers to.</summary>
    private static readonly string[] Tables = ["rides", "zone_progress", "webhooks", "webhook_deliveries"];

    /// <param name="target">In a transaction, with the ledger's tables installed.</param>
    /// <exception cref="BadInputException">The target has a ledger, or the source is of a later build.</exception>
    /// <exception cref="IOException">The copy's totals are not the source's.</exception>
    public static async Task Run(LedgerDatabase source, SqlSession target)
    {
        if (await LedgerTotals.Of(target) != new LedgerTotals(0, 0, 0, 0, 0, 0))
        {
            throw new BadInputException("The database has a ledger already. Give an empty database.");
        }

        var expected = await source.Read(session => CopyTables(session, target));
        var copied = await LedgerTotals.Of(target);
        if (copied != expected)
        {
            throw new IOException($"The ledger's copy has {copied}, but its source {expected}.");
        }
    }

    private static async Task<LedgerTotals> CopyTables(SqlSession source, SqlSession target)
    {
        await Schema.MigrationsIn(source.Dialect).CheckKnown(source);
        foreach (var table in Tables)
        {
            await CopyTable(table, source, target);
        }

        return await LedgerTotals.Of(source);
    }

    private static async Task CopyTable(string table, SqlSession source, SqlSession target)
    {
        const string SelectTypes =
            "SELECT attname::text, format_type(atttypid, NULL) FROM pg_attribute WHERE attrelid = to_regclass($1) AND attnum > 0";
        var typeList = await target.Query(SelectTypes, row => (row.GetString(0), row.GetString(1)), table);
        var types = typeList.ToDictionary();
        var firstRows = await source.Query($"SELECT * FROM {table} LIMIT 1", ColumnNames);
        if (firstRows is not [var columns])
        {
            return;
        }

        var names = string.Join(", ", columns);
        var insert = $"INSERT INTO {table} ({names}) VALUES ({SqlSession.Placeholders(columns.Length)})";
        var rows = source.Stream($"SELECT {names} FROM {table}", ReadCells);
        await foreach (var chunk in rows.Chunk(RowsAtOnce))
        {
            await target.ExecuteEach(insert, chunk);
        }

        object?[] ReadCells(DbDataReader row) => [.. columns.Select((column, index) => ReadAs(types[column], row, index))];
    }

    private static string[] ColumnNames(DbDataReader row) => [.. Enumerable.Range(0, row.FieldCount).Select(row.GetName)];

    /// <summary>SQLite keeps these types as text and numbers.</summary>
    private static object? ReadAs(string postgresType, DbDataReader row, int index) =>
        postgresType switch
        {
            _ when row.IsDBNull(index) => null,
            "timestamp with time zone" => row.GetFieldValue<DateTimeOffset>(index),
            "date" => row.GetFieldValue<DateOnly>(index),
            "boolean" => row.GetBoolean(index),
            _ => row.GetValue(index),
        };
}
