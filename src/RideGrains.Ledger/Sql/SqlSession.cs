using System.Data.Common;

namespace RideGrains.Ledger.Sql;

/// <summary>Runs statements on one connection. Parameters are $1, $2, ….</summary>
public sealed class SqlSession(DbConnection connection, DbTransaction? transaction, SqlDialect dialect)
{
    public SqlDialect Dialect => dialect;

    /// <summary>"$1, $2, $3" for a count of three.</summary>
    public static string Placeholders(int count) => string.Join(", ", Enumerable.Range(1, count).Select(number => $"${number}"));

    public async Task<List<T>> Query<T>(string sql, Func<DbDataReader, T> read, params object?[] values)
    {
        await using var command = Command(sql);
        Bind(command.Parameters, values);
        await using var reader = await command.ExecuteReaderAsync();
        List<T> rows = [];
        while (await reader.ReadAsync())
        {
            rows.Add(read(reader));
        }

        return rows;
    }

    /// <summary>For more rows than memory holds. The session can do nothing else meanwhile.</summary>
    public async IAsyncEnumerable<T> Stream<T>(string sql, Func<DbDataReader, T> read)
    {
        await using var command = Command(sql);
        await using var reader = await command.ExecuteReaderAsync();
        while (await reader.ReadAsync())
        {
            yield return read(reader);
        }
    }

    /// <summary>Gives the number of rows changed.</summary>
    public async Task<int> Execute(string sql, params object?[] values)
    {
        await using var command = Command(sql);
        Bind(command.Parameters, values);
        return await command.ExecuteNonQueryAsync();
    }

    /// <summary>Runs a statement for each list of values, in one round trip, and gives the number of rows each changed.</summary>
    public async Task<List<int>> ExecuteEach(string sql, IReadOnlyCollection<object?[]> valueLists)
    {
        if (valueLists.Count == 0)
        {
            return [];
        }

        return await (connection.CanCreateBatch ? ExecuteAsBatch(sql, valueLists) : ExecuteInTurn(sql, valueLists));
    }

    internal static async Task<T> InTransaction<T>(DbConnection connection, SqlDialect dialect, Func<SqlSession, Task<T>> work)
    {
        await using var transaction = await connection.BeginTransactionAsync();
        var result = await work(new SqlSession(connection, transaction, dialect));
        await transaction.CommitAsync();
        return result;
    }

    private async Task<List<int>> ExecuteAsBatch(string sql, IEnumerable<object?[]> valueLists)
    {
        await using var batch = connection.CreateBatch();
        batch.Transaction = transaction;
        foreach (var values in valueLists)
        {
            var command = batch.CreateBatchCommand();
            command.CommandText = sql;
            Bind(command.Parameters, values);
            batch.BatchCommands.Add(command);
        }

        await batch.ExecuteNonQueryAsync();
        return [.. batch.BatchCommands.Select(command => command.RecordsAffected)];
    }

    private async Task<List<int>> ExecuteInTurn(string sql, IEnumerable<object?[]> valueLists)
    {
        await using var command = Command(sql);
        List<int> changed = [];
        foreach (var values in valueLists)
        {
            command.Parameters.Clear();
            Bind(command.Parameters, values);
            changed.Add(await command.ExecuteNonQueryAsync());
        }

        return changed;
    }

    private DbCommand Command(string sql)
    {
        var command = connection.CreateCommand();
        command.CommandText = sql;
        command.Transaction = transaction;
        return command;
    }

    private void Bind(DbParameterCollection parameters, object?[] values)
    {
        foreach (var (index, value) in values.Index())
        {
            parameters.Add(dialect.ToParameter(index + 1, value ?? DBNull.Value));
        }
    }
}
