using System.Text.Json.Nodes;

namespace RideGrains.Cli.Tests.Hosting.Faults;

/// <summary>
/// Keeps reading rides and their cabs during the faults, so that an outcome or a cab that changes later is caught.
/// </summary>
internal sealed class Witness(HttpClient http)
{
    private readonly List<JsonNode> _rides = [];
    private readonly HashSet<(string Ride, string Cab)> _carried = [];

    public int Readings => _rides.Count;

    public async Task Watch(IReadOnlyCollection<string> acknowledged, Task until)
    {
        while (!until.IsCompleted)
        {
            await Task.Delay(20);
            try
            {
                // Mostly recent rides, which are the ones in motion.
                await (
                    acknowledged.ToArray() is [_, ..] ids
                        ? Look(ids[^(1 + (int)(ids.Length * Math.Pow(Random.Shared.NextDouble(), 3)))])
                        : Task.CompletedTask
                );
            }
            catch (HttpRequestException error) when (error.StatusCode is null)
            {
                // The gateway is down.
            }
        }
    }

    public void AssertConsistentWith(Dictionary<string, JsonNode> outcomes)
    {
        Assert.All(_carried, seen => Assert.Equal(seen.Cab, (string?)outcomes[seen.Ride]["cab"]));
        Assert.All(_rides.Where(ride => ride.HasEnded()), seen =>
            Assert.Equal(seen.ToJsonString(), outcomes[(string)seen["id"]!].ToJsonString())
        );
        Assert.All(_rides, seen =>
            Assert.False((decimal?)outcomes[(string)seen["id"]!]["fare"] > (decimal?)(seen["fare"] ?? seen["fareCeiling"]))
        );
    }

    private async Task Look(string id)
    {
        if (await http.Read($"/v1/rides/{id}") is not { } ride)
        {
            return;
        }

        _rides.Add(ride);
        if (
            (string?)ride["cab"] is { } cab
            && (await http.Read($"/v1/cabs/{Uri.EscapeDataString(cab)}"))?["stops"] is JsonArray stops
        )
        {
            // A rider with one stop left is aboard.
            _carried.UnionWith(
                stops.CountBy(stop => (string)stop!["ride"]!).Where(rider => rider.Value == 1).Select(rider => (rider.Key, cab))
            );
        }
    }
}
