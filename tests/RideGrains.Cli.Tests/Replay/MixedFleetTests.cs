namespace RideGrains.Cli.Tests.Replay;

public sealed class MixedFleetTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    /// <summary>Every trip takes about ten minutes, and starts where the last one of its cab ended.</summary>
    [Fact]
    public async Task Each_party_gets_the_cab_that_holds_it_while_that_cab_is_on_its_shift()
    {
        const string North = "40.75,-73.99,40.77,-73.98";
        const string South = "40.77,-73.98,40.75,-73.99";
        var cabs = _folder.Write(
            "cabs.csv",
            """
            id,lat,lon,seats,wheelchairs,from,to
            bus,40.75,-73.99,16,,08:00,09:00
            van,40.75,-73.99,4,1,,
            """
        );
        var trips = _folder.Write(
            "trips.csv",
            $"""
            id,time,pickup_lat,pickup_lon,dropoff_lat,dropoff_lon,seats,wheelchairs
            early,2026-03-02T07:30:00,{North},9,
            party,2026-03-02T07:59:00,{North},16,
            chair,2026-03-02T08:10:00,{North},,yes
            chairs,2026-03-02T08:30:00,{South},,2
            crowd,2026-03-02T08:30:00,{South},17,
            late,2026-03-02T08:57:00,{South},9,
            tomorrow,2026-03-03T08:30:00,{South},9,
            """
        );
        var rides = Path.Combine(_folder.Root, "rides.csv");

        var run = await CliRun.Of(["replay", trips, "--fleet", cabs, "--rides", rides, "--opt-in", "all", "--no-spreading"]);

        Assert.True(run.ExitCode == 0, run.Error);
        var rows = (await File.ReadAllLinesAsync(rides)).Select(line => line.Split(',')).ToList();
        string Cell(string[] row, string column) => row[Array.IndexOf(rows[0], column)];
        Assert.Equal(
            [
                "chair van 1",
                "chairs too_many_wheelchairs 2",
                "crowd too_many_seats 0",
                "early no_seats 0",
                "late no_seats 0",
                "party bus 0",
                "tomorrow bus 0",
            ],
            rows.Skip(1)
                .Select(row => $"{row[0]} {Cell(row, "cab")}{Cell(row, "reason")} {Cell(row, "wheelchairs")}")
                .Order(StringComparer.Ordinal)
        );
    }

    public void Dispose() => _folder.Dispose();
}
