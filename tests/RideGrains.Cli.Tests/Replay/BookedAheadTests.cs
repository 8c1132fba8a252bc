using System.Globalization;

namespace RideGrains.Cli.Tests.Replay;

public sealed class BookedAheadTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    /// <summary>Two hundred cabs serve only three in four of these requests, so reservations must really go first.</summary>
    [Fact]
    public async Task A_saturated_fleet_picks_up_its_reservations_within_their_windows()
    {
        var lines = await File.ReadAllLinesAsync(RealData.PathOf("benchmarks/hour-tenth.csv"));
        var timeColumn = Array.IndexOf(lines[0].Split(','), "time");
        Dictionary<string, DateTime> wishes = [];
        string WithWish(string line, int row)
        {
            var cells = line.Split(',');
            if (row % 5 != 0)
            {
                return line + ",";
            }

            var wish = DateTime.Parse(cells[timeColumn], CultureInfo.InvariantCulture);
            wishes[cells[0]] = wish;
            cells[timeColumn] = $"{wish.AddMinutes(-30):s}";
            return $"{string.Join(',', cells)},{wish:s}";
        }

        var trips = _folder.Write(
            "trips.csv",
            string.Join('\n', [$"{lines[0]},earliest_pickup", .. lines.Skip(1).Select(WithWish)])
        );
        var rides = Path.Combine(_folder.Root, "rides.csv");
        string[] fleet = ["--fleet", RealData.PathOf("benchmarks/cabs-200.csv"), "--network", RealData.PathOf("manhattan")];

        var run = await CliRun.Of(["replay", trips, .. fleet, "--rides", rides]);

        Assert.True(run.ExitCode == 0, run.Error);
        var rows = (await File.ReadAllLinesAsync(rides)).Select(line => line.Split(',')).ToList();
        var pickupColumn = Array.IndexOf(rows[0], "pickup_time");
        var pickedUp = rows.Where(row => wishes.ContainsKey(row[0]) && row[pickupColumn] != "");
        var waits = pickedUp
            .Select(row => DateTime.Parse(row[pickupColumn], CultureInfo.InvariantCulture) - wishes[row[0]])
            .ToList();
        Assert.All(waits, wait => Assert.InRange(wait.TotalSeconds, 0, 300.01));
        Assert.InRange(waits.Count, 0.98 * wishes.Count, wishes.Count);
    }

    public void Dispose() => _folder.Dispose();
}
