using RideGrains.Core;
using RideGrains.Ledger.Rides;
using RideGrains.Ledger.Sql;
using RideGrains.Ledger.Webhooks;
using static RideGrains.Ledger.Tests.Rows;

namespace RideGrains.Ledger.Tests.Sql;

public class SchemaTests(Databases databases)
{
    [Fact]
    public async Task Silos_that_start_together_migrate_once()
    {
        var connection = await databases.NewPostgresSchema();
        PostgresLedger[] silos = [.. Enumerable.Range(0, 6).Select(_ => new PostgresLedger(connection))];

        await Task.WhenAll(silos.Select((silo, index) => silo.Put(Completed($"r{index}"))));

        Assert.Equal(6, (await silos[0].All()).Count);
        Array.ForEach(silos, silo => silo.Dispose());
    }

    [Theory, MemberData(nameof(Databases.Engines), MemberType = typeof(Databases))]
    public async Task An_earlier_schema_is_brought_up_to_date_and_a_later_one_is_refused(Engine engine)
    {
        using var database = await databases.New(engine);
        await database.Put(Completed("kept"));
        await database.Execute(
            "DROP TABLE webhook_deliveries; DROP TABLE webhooks; ALTER TABLE rides DROP COLUMN wheelchairs; "
                + "DELETE FROM ledger_migrations WHERE version > 1"
        );
        string[] laterColumns = ["currency", "window_opens_at", "window_utc_offset_minutes", "window_closes_at"];
        await database.Execute(string.Join("; ", laterColumns.Select(column => $"ALTER TABLE rides DROP COLUMN {column}")));
        var exported = await new LedgerReader(database).Days(DateOnly.MinValue, DateOnly.MaxValue).SingleAsync();
        Assert.Equal("USD", Assert.Single(exported).Currency.Code);
        Task<int> Migrate() => database.Write(Schema.Migrate);

        Assert.NotEqual(0, await Migrate());
        Assert.Empty(await new WebhookStore(database, TimeProvider.System).List());
        Assert.Single(await database.All());

        await database.Execute("INSERT INTO ledger_migrations (version) VALUES (999)");
        Assert.Contains("schema 999", (await Assert.ThrowsAsync<BadInputException>(Migrate)).Message);
    }

    [Fact]
    public async Task A_file_that_is_no_database_is_refused_by_name()
    {
        using var folder = new ScratchFolder();
        var path = folder.Write(SqliteLedger.FileName, new string('x', 4096));

        Assert.Contains(path, (await Assert.ThrowsAsync<BadInputException>(() => SqliteLedger.Create(folder.Root))).Message);
    }

    [Theory]
    [InlineData("postgres://user:hunter2@db/ledger")]
    [InlineData("Host=db;Port=hunter2")]
    [InlineData("Password=hunter2")]
    public void A_bad_connection_string_is_refused_without_being_quoted(string connection) =>
        Assert.DoesNotContain("hunter2", Assert.Throws<BadInputException>(() => new PostgresLedger(connection)).ToString());
}
