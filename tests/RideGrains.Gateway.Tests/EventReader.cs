using System.Net.ServerSentEvents;
using System.Text.Json;

namespace RideGrains.Gateway.Tests;

/// <summary>An open stream of server-sent events.</summary>
internal sealed class EventReader(HttpResponseMessage response, Stream body) : IDisposable
{
    /// <summary>Only ends a hang.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private readonly IAsyncEnumerator<SseItem<string>> _events = SseParser.Create(body).EnumerateAsync().GetAsyncEnumerator();

    public static async Task<EventReader> Open(TestGateway gateway, string path, string? key)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, path);
        request.Headers.Authorization = key is null ? null : new("Bearer", key);
        var response = await gateway.Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
        return new EventReader(response, await response.EnsureSuccessStatusCode().Content.ReadAsStreamAsync());
    }

    public async Task<JsonElement> Next()
    {
        Assert.False(await HasEnded());
        return JsonSerializer.Deserialize<JsonElement>(_events.Current.Data);
    }

    /// <summary>Waits for an event or the end.</summary>
    public async Task<bool> HasEnded() => !await _events.MoveNextAsync().AsTask().WaitAsync(Patience);

    public void Dispose() => response.Dispose();
}
