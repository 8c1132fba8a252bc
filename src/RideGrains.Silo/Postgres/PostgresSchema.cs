using RideGrains.Core;
using RideGrains.Ledger.Sql;

namespace RideGrains.Silo.Postgres;

/// <summary>The tables of the store, which lie beside those of the ledger.</summary>
internal static class PostgresSchema
{
    // A record is rewritten many times in its first hour. Free room in its page lets most of those writes skip the index, and
    // an early vacuum lets new rides take the room of deleted ones.
    private const string FirstTables = """
        CREATE TABLE state (
            grain TEXT COLLATE "C" NOT NULL,
            name TEXT COLLATE "C" NOT NULL,
            etag TEXT NOT NULL,
            data BYTEA NOT NULL,
            PRIMARY KEY (grain, name))
            WITH (fillfactor = 80, autovacuum_vacuum_scale_factor = 0.02, toast.autovacuum_vacuum_scale_factor = 0.02);
        CREATE TABLE reminders (
            grain TEXT NOT NULL,
            name TEXT NOT NULL,
            etag TEXT NOT NULL,
            start_ticks BIGINT NOT NULL,
            period_ticks BIGINT NOT NULL,
            PRIMARY KEY (grain, name));
        CREATE TABLE silos (
            address TEXT PRIMARY KEY,
            name TEXT NOT NULL,
            host TEXT NOT NULL,
            gateway_port INTEGER NOT NULL,
            status TEXT NOT NULL,
            started_at TIMESTAMPTZ NOT NULL,
            alive_at TIMESTAMPTZ NOT NULL,
            suspected_by TEXT[] NOT NULL,
            suspected_at TIMESTAMPTZ[] NOT NULL);
        CREATE TABLE silos_version (id INTEGER PRIMARY KEY, version INTEGER NOT NULL);
        INSERT INTO silos_version VALUES (1, 0);
        CREATE TABLE rules_lease (id INTEGER PRIMARY KEY, rules TEXT NOT NULL, ends_at TIMESTAMPTZ NOT NULL);
        CREATE TABLE probe (id INTEGER PRIMARY KEY, etag TEXT NOT NULL);
        """;

    public static SqlMigrations Migrations { get; } = new("store", [FirstTables]);

    /// <summary>Installs or upgrades the tables, in the session's transaction.</summary>
    /// <exception cref="BadInputException">
    /// The database is of a later build, or of a cluster whose store is elsewhere.
    /// </exception>
    public static async Task<int> Install(SqlSession session)
    {
        var stepsRun = await Migrations.Run(session);
        var isNewStore = stepsRun == Migrations.Steps.Count;

        // A silo that lacks its --redis would else start a second, empty cluster that writes to the ledger of the first.
        if (isNewStore && await session.HasRows("zone_progress"))
        {
            throw new BadInputException(
                "This database holds the ledger of a cluster whose store is elsewhere. "
                    + "Add that cluster's --redis, or move its store here with `ridegrains migrate`."
            );
        }

        return stepsRun;
    }

    /// <summary>False also when there is no such table.</summary>
    public static async Task<bool> HasRows(this SqlSession session, string table)
    {
        var exists = await session.Query("SELECT to_regclass($1) IS NOT NULL", row => row.GetBoolean(0), table);
        if (!exists[0])
        {
            return false;
        }

        var hasRows = await session.Query($"SELECT EXISTS (SELECT FROM {table})", row => row.GetBoolean(0));
        return hasRows[0];
    }
}
