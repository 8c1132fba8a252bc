using System.Data.Common;
using Npgsql;
using RideGrains.Ledger.Sql;
using RideGrains.Silo.Stores;

namespace RideGrains.Silo.Postgres;

/// <summary>
/// A silo's grain state and reminders in PostgreSQL. Each group of reads or changes is one statement with no transaction around
/// it, so a silo that freezes or is cut off holds no lock.
/// </summary>
internal sealed class PostgresState : ISqlStore, IDisposable
{
    private const string Read = """
        SELECT wanted.number, state.etag, state.data
        FROM unnest($1, $2) WITH ORDINALITY AS wanted (grain, name, number)
        JOIN state USING (grain, name)
        """;

    // Of several changes to one record, PostgreSQL makes just one, as if the others had come later and found a new ETag.
    private const string Change = """
        WITH change AS (
            SELECT * FROM unnest($1, $2, $3, $4, $5) WITH ORDINALITY AS given (grain, name, expected, etag, data, number)),
        inserted AS (
            INSERT INTO state SELECT grain, name, etag, data FROM change WHERE expected IS NULL
            ON CONFLICT DO NOTHING RETURNING etag),
        updated AS (
            UPDATE state SET etag = change.etag, data = change.data FROM change
            WHERE (state.grain, state.name, state.etag) = (change.grain, change.name, change.expected) AND change.etag IS NOT NULL
            RETURNING change.number),
        deleted AS (
            DELETE FROM state USING change
            WHERE (state.grain, state.name, state.etag) = (change.grain, change.name, change.expected) AND change.etag IS NULL
            RETURNING change.number)
        SELECT number FROM change JOIN inserted USING (etag)
        UNION ALL SELECT number FROM updated
        UNION ALL SELECT number FROM deleted
        """;

    /// <summary>A silo that stops because the database is silent must not linger: its callers wait until it has gone.</summary>
    private static readonly TimeSpan PatienceAtEnd = TimeSpan.FromMilliseconds(100);

    private readonly PostgresPool _pool;
    private readonly GroupedCalls<StateKey, StateRow?> _reads;
    private readonly GroupedCalls<StateChange, bool> _changes;

    public PostgresState(PostgresPool pool)
    {
        _pool = pool;
        _reads = new("PostgreSQL reader", ReadAll, MayBeFaultOfSome) { Patience = PatienceAtEnd };
        _changes = new("PostgreSQL writer", ChangeAll, MayBeFaultOfSome) { Patience = PatienceAtEnd };
    }

    // PostgreSQL's text cannot hold NUL, so no record has such an id, and asking for one would be an error.
    public Task<StateRow?> ReadState(StateKey key) =>
        key.Grain.Contains('\0') ? Task.FromResult<StateRow?>(null) : _reads.Make(key);

    public Task<bool> TryChangeState(StateChange change) => _changes.Make(change);

    public Task<List<T>> Query<T>(string sql, Func<DbDataReader, T> read, params object[] values) =>
        WithErrorForGrains(_pool.Query(sql, read, values));

    public Task<int> Execute(string sql, params object[] values) => WithErrorForGrains(_pool.Execute(sql, values));

    public void Dispose()
    {
        _reads.Dispose();
        _changes.Dispose();
    }

    /// <summary>A full disk, a deadlock between two activations of a grain, or a value that the database cannot hold.</summary>
    private static bool MayBeFaultOfSome(DbException error) =>
        error.SqlState
            is PostgresErrorCodes.DiskFull
                or PostgresErrorCodes.DeadlockDetected
                or PostgresErrorCodes.ProgramLimitExceeded
                or PostgresErrorCodes.CharacterNotInRepertoire
                or PostgresErrorCodes.UntranslatableCharacter;

    private static async Task<T> WithErrorForGrains<T>(Task<T> call)
    {
        try
        {
            return await call;
        }
        catch (DbException error)
        {
            throw StoreErrors.ForGrains(error);
        }
    }

    private static int IndexOf(DbDataReader row) => (int)row.GetInt64(0) - 1;

    private StateRow?[] ReadAll(StateKey[] keys)
    {
        var query = _pool.Query(
            Read,
            row => (Index: IndexOf(row), Row: new StateRow(row.GetString(1), row.GetFieldValue<byte[]>(2))),
            Array.ConvertAll(keys, key => key.Grain),
            Array.ConvertAll(keys, key => key.Name)
        );
        var rows = new StateRow?[keys.Length];
        foreach (var found in query.GetAwaiter().GetResult())
        {
            rows[found.Index] = found.Row;
        }

        return rows;
    }

    private bool[] ChangeAll(StateChange[] changes)
    {
        var query = _pool.Query(
            Change,
            IndexOf,
            Array.ConvertAll(changes, change => change.Key.Grain),
            Array.ConvertAll(changes, change => change.Key.Name),
            Array.ConvertAll(changes, change => change.ExpectedETag),
            Array.ConvertAll(changes, change => change.Replacement?.ETag),
            Array.ConvertAll(changes, change => change.Replacement?.Data)
        );
        var isMade = new bool[changes.Length];
        foreach (var index in query.GetAwaiter().GetResult())
        {
            isMade[index] = true;
        }

        return isMade;
    }
}
