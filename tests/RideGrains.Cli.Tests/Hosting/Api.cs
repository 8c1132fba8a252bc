using System.Globalization;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using RideGrains.Core.Matching;
using RideGrains.Data.Demo;

namespace RideGrains.Cli.Tests.Hosting;

/// <summary>The HTTP calls that the process tests share.</summary>
internal static class Api
{
    public static Trip[] DemoTrips(int count) => [.. DemoDemand.Stream(default, 20_000, seed: 1).Take(count)];

    /// <summary>Settings for short rounds and rides of a few seconds, in a city that is otherwise the default one.</summary>
    public static Dictionary<string, string> FastCity() =>
        new()
        {
            ["RideGrains__City__ClockSpeed"] = "120",
            ["RideGrains__City__ClockAnchor"] = DateTimeOffset.UtcNow.ToString("O", CultureInfo.InvariantCulture),
            ["RideGrains__City__SpeedKmh"] = "60",
            ["RideGrains__Matching__MaxWaitSeconds"] = "none",
        };

    public static Task<HttpResponseMessage> Book(this HttpClient http, Trip trip) =>
        http.PostAsJsonAsync(
            "/v1/rides",
            new
            {
                trip.Id,
                trip.Pickup,
                trip.Dropoff,
            }
        );

    /// <summary>Null while the answer is 404, or 503 as it is during a failover.</summary>
    public static async Task<JsonNode?> Read(this HttpClient http, string path)
    {
        using var response = await http.GetAsync(path);
        return response.StatusCode is HttpStatusCode.NotFound or HttpStatusCode.ServiceUnavailable
            ? null
            : await response.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<JsonNode>();
    }

    /// <summary>Repeats a booking until it is acknowledged, as a client should.</summary>
    public static Task BookSurely(this HttpClient http, Trip trip) =>
        Eventually.True(async () =>
        {
            using var response = await http.Book(trip);
            return response.StatusCode != HttpStatusCode.ServiceUnavailable && response.EnsureSuccessStatusCode() is not null;
        });

    public static bool HasEnded(this JsonNode? ride) => (string?)ride?["status"] is "completed" or "cancelled" or "rejected";

    /// <summary>The ride once it has ended.</summary>
    public static async Task<JsonNode> Outcome(this HttpClient http, string id)
    {
        JsonNode? ride = null;
        await Eventually.True(async () => (ride = await http.Read($"/v1/rides/{id}")).HasEnded(), $"ride {id} has ended");
        return ride!;
    }
}
