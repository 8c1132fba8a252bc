using System.Collections.Concurrent;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using RideGrains.Core.Travel;

namespace RideGrains.Cli.Tests.Hosting.Faults;

/// <summary>Drivers who follow their stop lists over HTTP, and remember each stop that the service acknowledged.</summary>
internal sealed class Drivers(HttpClient http, Calls calls, TimeProvider cityClock)
{
    /// <summary>In real time: between two reports, and for the way to any stop.</summary>
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);

    private readonly ConcurrentQueue<(string Ride, string Stop)> _made = [];

    /// <summary>Signs a cab on at each place, and drives it until the end.</summary>
    public Task Run(IEnumerable<GeoPoint> starts, CancellationToken end) =>
        Task.WhenAll(starts.Select((start, index) => Drive($"cab-{index}", start, end)));

    /// <summary>A completed ride was picked up and dropped off by its one cab, and no other ride by any.</summary>
    public void AssertCarriedExactly(IEnumerable<JsonNode> rides)
    {
        var stopsOf = _made.Distinct().ToLookup(made => made.Ride, made => made.Stop);
        Assert.All(rides, ride =>
        {
            var isCompleted = (string?)ride["status"] == "completed";
            string[] expected = isCompleted ? [$"pickup by {ride["cab"]}", $"dropoff by {ride["cab"]}"] : [];
            var made = stopsOf[(string)ride["id"]!];
            Assert.True(expected.SequenceEqual(made), $"{string.Join(", ", made)} for {ride.ToJsonString()}");
        });
    }

    private async Task Drive(string cab, GeoPoint start, CancellationToken end)
    {
        object position = start;
        while (!end.IsCancellationRequested)
        {
            var view = await calls.Make(() => http.PutAsJsonAsync($"/v1/cabs/{cab}", new { position }));
            Assert.True(view.Status is HttpStatusCode.OK or HttpStatusCode.Created, view.Body.ToJsonString());

            await Task.Delay(Pause * (0.5 + Random.Shared.NextDouble()), CancellationToken.None);
            if (view.Body["stops"]!.AsArray() is [{ } stop, ..] && IsRiderThere(stop))
            {
                position = stop["position"]!;
                await Confirm(cab, (string)stop["ride"]!, (string)stop["type"]!);
            }
        }
    }

    private bool IsRiderThere(JsonNode stop) =>
        stop["pickupWindow"] is not { } window || (DateTimeOffset)window["from"]! <= cityClock.GetUtcNow();

    private async Task Confirm(string cab, string ride, string type)
    {
        var answer = await calls.Make(() => http.PostAsJsonAsync($"/v1/cabs/{cab}/stops", new { ride, type }));

        // A pickup may have been cancelled or given to another cab, but a rider who is aboard stays.
        var isRefusedPickup = answer.Status == HttpStatusCode.Conflict && type == "pickup";
        if (!isRefusedPickup)
        {
            Assert.True(answer.Status == HttpStatusCode.OK, $"{type} of {ride} by {cab}: {answer.Body.ToJsonString()}");
            _made.Enqueue((ride, $"{type} by {cab}"));
        }
    }
}
