using System.Data.Common;
using System.Globalization;
using RideGrains.Ledger.Sql;

namespace RideGrains.Silo.Postgres;

/// <summary>
/// Orleans' membership table. Each change but a heartbeat raises the table's version in the same statement, and needs the version
/// that its author read; so the version is also the ETag of every row.
/// </summary>
internal sealed class PostgresMembership(PostgresPool pool) : IMembershipTable
{
    private const string Select = """
        SELECT version, address, name, host, gateway_port, status, started_at, alive_at, suspected_by, suspected_at
        FROM silos_version LEFT JOIN silos ON true
        """;

    private const string RaiseVersion = "UPDATE silos_version SET version = $10 WHERE version = $11";
    private const string RowExists = "EXISTS (SELECT FROM silos WHERE address = $1)";

    private const string Insert = $"""
        WITH raised AS ({RaiseVersion} AND NOT {RowExists} RETURNING version)
        INSERT INTO silos SELECT $1, $2, $3, $4, $5, $6, $7, $8, $9 FROM raised
        """;

    private const string Update = $"""
        WITH raised AS ({RaiseVersion} AND {RowExists} RETURNING version)
        UPDATE silos
        SET name = $2, host = $3, gateway_port = $4, status = $5, started_at = $6, alive_at = GREATEST(alive_at, $7),
            suspected_by = $8, suspected_at = $9
        FROM raised WHERE address = $1
        """;

    public Task InitializeMembershipTable(bool tryInitTableVersion) => Task.CompletedTask;

    public Task DeleteMembershipTableEntries(string clusterId) => pool.Execute("DELETE FROM silos");

    public Task CleanupDefunctSiloEntries(DateTimeOffset beforeDate) =>
        pool.Execute(
            "DELETE FROM silos WHERE status = $1 AND GREATEST(started_at, alive_at) < $2 AND $2 > ALL (suspected_at)",
            nameof(SiloStatus.Dead),
            beforeDate
        );

    public Task<MembershipTableData> ReadRow(SiloAddress key) => Read($"{Select} AND address = $1", key.ToParsableString());

    public Task<MembershipTableData> ReadAll() => Read(Select);

    public Task<bool> InsertRow(MembershipEntry entry, TableVersion tableVersion) => TryWrite(Insert, entry, tableVersion);

    public Task<bool> UpdateRow(MembershipEntry entry, string etag, TableVersion tableVersion) =>
        TryWrite(Update, entry, tableVersion);

    public Task UpdateIAmAlive(MembershipEntry entry) =>
        pool.Execute(
            "UPDATE silos SET alive_at = $2 WHERE address = $1",
            entry.SiloAddress.ToParsableString(),
            AsUtc(entry.IAmAliveTime)
        );

    private static DateTime AsUtc(DateTime time) => DateTime.SpecifyKind(time, DateTimeKind.Utc);

    /// <summary>Null for the one row of an empty table, which has only the version.</summary>
    private static MembershipEntry? ToEntry(DbDataReader row)
    {
        if (row.IsDBNull(1))
        {
            return null;
        }

        var suspecters = row.GetFieldValue<string[]>(8).Select(SiloAddress.FromParsableString);
        return new MembershipEntry
        {
            SiloAddress = SiloAddress.FromParsableString(row.GetString(1)),
            SiloName = row.GetString(2),
            HostName = row.GetString(3),
            ProxyPort = row.GetInt32(4),
            Status = Enum.Parse<SiloStatus>(row.GetString(5)),
            StartTime = row.GetDateTime(6),
            IAmAliveTime = row.GetDateTime(7),
            SuspectTimes = [.. suspecters.Zip(row.GetFieldValue<DateTime[]>(9), Tuple.Create)],
        };
    }

    private async Task<MembershipTableData> Read(string sql, params object[] values)
    {
        var rows = await pool.Query(sql, row => (Version: row.GetInt32(0), Entry: ToEntry(row)), values);
        var version = rows.FirstOrDefault().Version;
        var etag = version.ToString(CultureInfo.InvariantCulture);
        var entries = rows.Select(row => row.Entry).OfType<MembershipEntry>();
        return new MembershipTableData([.. entries.Select(entry => Tuple.Create(entry, etag))], new TableVersion(version, etag));
    }

    private async Task<bool> TryWrite(string sql, MembershipEntry entry, TableVersion next)
    {
        var votes = entry.SuspectTimes ?? [];
        var rowsChanged = await pool.Execute(
            sql,
            entry.SiloAddress.ToParsableString(),
            entry.SiloName ?? "",
            entry.HostName ?? "",
            entry.ProxyPort,
            entry.Status.ToString(),
            AsUtc(entry.StartTime),
            AsUtc(entry.IAmAliveTime),
            votes.Select(vote => vote.Item1.ToParsableString()).ToArray(),
            votes.Select(vote => AsUtc(vote.Item2)).ToArray(),
            next.Version,
            int.Parse(next.VersionEtag, CultureInfo.InvariantCulture)
        );
        return rowsChanged == 1;
    }
}
