using System.Net;
using System.Net.Http.Json;
using System.Net.ServerSentEvents;
using System.Text.Json.Nodes;
using RideGrains.Data;

namespace RideGrains.Benchmarks.Stores;

/// <summary>
/// A driver's app over HTTP: it follows its cab's event stream, and confirms each stop, with its place, at its ETA.
/// </summary>
internal sealed class StreamedDriver(HttpClient http, FleetCab cab)
{
    private readonly Lock _lock = new();
    private readonly string _path = $"/v1/cabs/{cab.Id}";
    private StopList _stops = new(Version: -1, Next: null);
    private Task _confirming = Task.CompletedTask;

    public DateTimeOffset? LastStopAt { get; private set; }

    public async Task SignOn()
    {
        var report = new { position = new { cab.Position.Lat, cab.Position.Lon } };
        using var response = await SteadyDay.UntilAnswered(() => http.PutAsJsonAsync(_path, report));
        response.EnsureSuccessStatusCode();
    }

    public async Task Follow(CancellationToken end)
    {
        while (!end.IsCancellationRequested)
        {
            // A stream that breaks is opened again.
            await ReadStream(end).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await Task.Delay(500, end).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    /// <summary>Starts to confirm the stops that are due, unless it is at it. What fails is tried by a later call.</summary>
    public void DriveUntil(DateTimeOffset now)
    {
        if (_confirming.IsCompleted && _stops.Next?.Eta <= now)
        {
            _confirming = ConfirmUntil(now);
        }
    }

    private async Task ConfirmUntil(DateTimeOffset now)
    {
        while (_stops.Next is { } stop && stop.Eta <= now)
        {
            using var response = await http.PostAsJsonAsync($"{_path}/stops", stop.Confirmation);
            if (response.StatusCode != HttpStatusCode.OK)
            {
                Take(await http.GetStringAsync(_path));
                return;
            }

            LastStopAt = stop.Eta;
            Take(await response.Content.ReadAsStringAsync());
        }
    }

    private async Task ReadStream(CancellationToken end)
    {
        await using var body = await http.GetStreamAsync($"{_path}/events", end);
        await foreach (var item in SseParser.Create(body).EnumerateAsync(end))
        {
            if (item.EventType == "cab")
            {
                Take(item.Data);
            }
        }
    }

    private void Take(string cabJson)
    {
        var view = JsonNode.Parse(cabJson)!;
        var next = view["stops"]!.AsArray().FirstOrDefault() is { } stop ? NextStop.Of(stop) : null;
        var stops = new StopList((long)view["version"]!, next);
        lock (_lock)
        {
            _stops = stops.Version >= _stops.Version ? stops : _stops;
        }
    }

    private sealed record StopList(long Version, NextStop? Next);

    private sealed record NextStop(DateTimeOffset Eta, object Confirmation)
    {
        public static NextStop Of(JsonNode stop) =>
            new(
                (DateTimeOffset)stop["eta"]!,
                new
                {
                    ride = stop["ride"],
                    type = stop["type"],
                    at = stop["eta"],
                    position = stop["position"],
                }
            );
    }
}
