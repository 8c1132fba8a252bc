using RideGrains.Core.Travel;
using RideGrains.Dispatch.Ledger;
using RideGrains.Dispatch.Rides;
using RideGrains.Ledger.Rides;
using RideGrains.Ledger.Sql;
using RideGrains.Silo.Sqlite;

namespace RideGrains.Cli.Tests.Hosting;

/// <summary>Fifty rides a day for three days along one street, each after a wait of five minutes and taking ten.</summary>
public sealed class ExportCommandTests : IAsyncLifetime
{
    private const string Street = """
        <osm version="0.6">
          <node id="1" lat="40.70" lon="-74"/><node id="2" lat="40.71" lon="-74"/>
          <way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="primary"/><tag k="maxspeed" v="50"/></way>
        </osm>
        """;

    private readonly ScratchFolder _folder = new();

    public async ValueTask InitializeAsync()
    {
        using var ledger = await SqliteLedger.Create(_folder.Root);
        await new RideRecorder(ledger, TimeProvider.System).Write(Enumerable.Range(0, 150).Select(Ride));
    }

    public ValueTask DisposeAsync()
    {
        _folder.Dispose();
        return ValueTask.CompletedTask;
    }

    [Theory]
    [InlineData("rides.csv")]
    [InlineData("rides.parquet")]
    public async Task An_export_goes_straight_into_replay_and_traffic_fit(string name)
    {
        var file = PathOf(name);
        var map = _folder.Write("street.osm", Street);

        var export = await Export(file, "--from", "2016-02-02", "--to", "2016-02-02");
        var replay = await CliRun.Of("replay", file, "--json");
        var fit = await CliRun.Of("traffic", "fit", file, "--network", map, "--out", PathOf("traffic.json"), "--json");

        Assert.Equal(50, export.Json.GetProperty("rides").GetInt32());
        Assert.Equal((0, "", 0), (replay.ExitCode, replay.Error, fit.ExitCode));
        Assert.Equal(50, replay.Json.GetProperty("requests").GetInt32());

        // At 50 km/h the street takes 80 s. Had the wait counted as driving, the map would be off by 1 - 80 / 900.
        Assert.Equal(1 - 80 / 600.0, fit.Json.GetProperty("heldOut").GetProperty("before").GetDouble(), tolerance: 0.01);
    }

    [Fact]
    public async Task A_backup_has_the_ledger()
    {
        new SqliteStore(_folder.Root).Dispose();

        await CliRun.Of("backup", PathOf("copy"), "--data-dir", _folder.Root);
        var export = await CliRun.Of("export", PathOf("all.csv"), "--data-dir", PathOf("copy"), "--json");

        Assert.Equal(150, export.Json.GetProperty("rides").GetInt32());
    }

    [Theory]
    [InlineData("rides.xlsx", "2016-02-01", ".csv or .parquet")]
    [InlineData("rides.csv", "1 February", "--from must be a day")]
    [InlineData("rides.csv", "2016-02-09", "--from must not be after --to")]
    public async Task Bad_input_is_named_and_writes_nothing(string name, string from, string message)
    {
        var export = await Export(PathOf(name), "--from", from, "--to", "2016-02-03");

        Assert.Equal(2, export.ExitCode);
        Assert.Contains(message, export.Error);
        Assert.Empty(Directory.GetFiles(_folder.Root, "rides*"));
    }

    private static LedgerRow Ride(int number)
    {
        var bookedAt = new DateTimeOffset(2016, 2, 1 + number / 50, 9, number % 50, 0, TimeSpan.Zero);
        return new LedgerRow($"r{number}", bookedAt, Revision: 1, RidePhase.Completed)
        {
            Zone = "z",
            Note = "Two lines,\n\"quoted\"",
            Pickup = new GeoPoint(40.70, -74),
            Dropoff = new GeoPoint(40.71, -74),
            PickedUpAt = bookedAt.AddMinutes(5),
            DroppedOffAt = bookedAt.AddMinutes(15),
            Seats = 1,
            Pool = true,
        };
    }

    private string PathOf(string name) => Path.Combine(_folder.Root, name);

    private Task<CliRun> Export(string file, params string[] flags) =>
        CliRun.Of(["export", file, "--data-dir", _folder.Root, "--json", .. flags]);
}
