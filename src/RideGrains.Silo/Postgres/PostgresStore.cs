using System.Data.Common;
using Microsoft.Extensions.DependencyInjection;
using Npgsql;
using Orleans.Messaging;
using RideGrains.Configuration;
using RideGrains.Ledger.Sql;
using RideGrains.Silo.Stores;

namespace RideGrains.Silo.Postgres;

/// <summary>A cluster's store in PostgreSQL. Its connections are not the ledger's, so no export makes a booking wait.</summary>
public sealed class PostgresStore : ClusterStore
{
    private static readonly string[] DurableSettings = ["fsync", "synchronous_commit"];

    private readonly PostgresPool _pool;
    private readonly double? _diskBytes;
    private readonly Lazy<PostgresState> _state;

    private PostgresStore(PostgresPool pool, double? diskGigabytes)
    {
        _diskBytes = diskGigabytes * 1e9;
        _pool = pool;
        _state = new(() => new PostgresState(pool));
    }

    internal ISqlStore State => _state.Value;

    internal PostgresMembership Membership => new(_pool);

    /// <summary>
    /// Installs or upgrades the tables. It waits for a server that is still starting, but not for one that refuses.
    /// </summary>
    public static async Task<PostgresStore> Connect(ClusterSettings settings, Action<string> warn, CancellationToken cancellation)
    {
        // Only the primary will do, as a standby's reads may be stale. A commit that times out is dropped with its connection: if
        // its cancellation were awaited, PostgreSQL would report success without waiting for the standby.
        var callSeconds = (int)Math.Ceiling(settings.CallSeconds);
        var defaults =
            $"Maximum Pool Size=8;Timeout=3;Command Timeout={callSeconds};Cancellation Timeout=-1;No Reset On Close=true";
        var pool = new PostgresPool(settings.Postgres ?? "", defaults);
        var store = new PostgresStore(pool, settings.PostgresGigabytes);
        try
        {
            await WaitFor($"PostgreSQL at {pool.Hosts}", store.Install, settings.StartSeconds, warn, cancellation);
            return store;
        }
        catch
        {
            store.Dispose();
            throw;
        }
    }

    public override Task<List<string>> DurabilityWarnings() =>
        _pool.Query(
            "SELECT name FROM pg_settings WHERE name = ANY ($1) AND setting = 'off' ORDER BY name",
            row => $"PostgreSQL can lose acknowledged bookings: '{row.GetString(0)}' is 'off' and should be 'on'.",
            [DurableSettings]
        );

    internal override void AddProviders(ISiloBuilder silo)
    {
        silo.Services.AddSingleton<IMembershipTable>(Membership);
        silo.AddSqlProviders(State);
    }

    internal override void AddProviders(IClientBuilder client) =>
        client.Services.AddSingleton(Membership).AddSingleton<IGatewayListProvider, PostgresGatewayList>();

    internal override Task Probe() =>
        _pool.Execute("INSERT INTO probe VALUES (1, $1) ON CONFLICT (id) DO UPDATE SET etag = $1", ETags.New());

    internal override async Task<StoreSize> Measure()
    {
        var sizes = await _pool.Query("SELECT pg_database_size(current_database())", row => row.GetInt64(0));
        return new StoreSize(sizes[0], sizes[0] / _diskBytes);
    }

    internal override bool IsOutage(Exception error) => error is DbException;

    internal override async Task<bool> HasMember(SiloAddress silo)
    {
        try
        {
            var table = await Membership.ReadRow(silo);
            return table.Members.Count > 0;
        }
        catch (PostgresException error) when (error.SqlState == PostgresErrorCodes.UndefinedTable)
        {
            return false;
        }
    }

    internal override async Task<string> HoldRulesIfFree(string rules, TimeSpan term)
    {
        const string HoldIfFree = """
            INSERT INTO rules_lease AS held VALUES (1, $1, now() + $2)
            ON CONFLICT (id) DO UPDATE SET rules = $1, ends_at = now() + $2 WHERE held.ends_at <= now()
            """;
        await _pool.Execute(HoldIfFree, rules, term);
        var held = await _pool.Query("SELECT rules FROM rules_lease", row => row.GetString(0));
        return held.SingleOrDefault(rules);
    }

    internal override Task ExtendRules(TimeSpan term) => _pool.Execute("UPDATE rules_lease SET ends_at = now() + $1", term);

    internal override Task ReplaceRules(string rules, TimeSpan term) =>
        _pool.Execute("UPDATE rules_lease SET rules = $1, ends_at = now() + $2", rules, term);

    internal override async Task<TimeSpan> RulesTimeLeft()
    {
        const string TimeLeft = "SELECT ends_at - now() FROM rules_lease WHERE ends_at > now()";
        var timesLeft = await _pool.Query(TimeLeft, row => row.GetFieldValue<TimeSpan>(0));
        return timesLeft.SingleOrDefault(TimeSpan.Zero);
    }

    private protected override void Close()
    {
        if (_state.IsValueCreated)
        {
            _state.Value.Dispose();
        }

        _pool.Dispose();
    }

    private async Task<int> Install()
    {
        try
        {
            return await _pool.InTransaction(PostgresSchema.Install);
        }
        catch (NpgsqlException error)
        {
            throw PostgresErrors.Explained(error, _pool.Hosts);
        }
    }
}
