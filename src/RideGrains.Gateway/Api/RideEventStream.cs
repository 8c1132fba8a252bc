using System.Net.ServerSentEvents;
using System.Text.Json;
using Microsoft.Extensions.Hosting;
using RideGrains.Contracts;
using RideGrains.Gateway.Http;

namespace RideGrains.Gateway.Api;

/// <summary>
/// A ride's changes as server-sent events. Polling the grain, rather than subscribing to it, leaves nothing to restore when
/// the grain moves to another silo.
/// </summary>
internal sealed class RideEventStream(Func<Task<RideView?>> readRide, HttpContext context)
{
    public const string MediaType = "text/event-stream";

    // Proxies drop a connection that stays silent, so every fifteen quiet seconds a comment goes out.
    public const int PollsPerKeepAlive = 30;

    public TimeSpan PollInterval { get; init; } = TimeSpan.FromMilliseconds(500);

    public IResult StartWith(RideView ride)
    {
        // A browser reconnects to a stream that has ended until it is told that there is no more.
        var sawThisStatus = context.Request.Headers["Last-Event-ID"] == StatusName(ride);
        if (HasEnded(ride) && sawThisStatus)
        {
            return TypedResults.NoContent();
        }

        context.Response.Headers["X-Accel-Buffering"] = "no";
        return TypedResults.ServerSentEvents(Events(ride));
    }

    /// <summary>Ends with the ride, when the caller leaves, or when the gateway stops; a caller then reconnects.</summary>
    private async IAsyncEnumerable<SseItem<string>> Events(RideView ride)
    {
        var stopping = context.RequestServices.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping;
        using var end = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted, stopping);

        yield return ToEvent("status", ride);
        while (!HasEnded(ride))
        {
            var changed = await WaitForChange(ride, end.Token);
            if (changed is null)
            {
                yield break;
            }

            yield return ToEvent(changed.Status == ride.Status ? "update" : "status", changed);
            ride = changed;
        }
    }

    /// <summary>The ride once it differs from the one sent; null if it is deleted or the stream ends first.</summary>
    private async Task<RideView?> WaitForChange(RideView sent, CancellationToken end)
    {
        var sentJson = ToJson(sent);
        for (var polls = 1; !end.IsCancellationRequested; polls++)
        {
            var current = await Poll(sent, end);
            if (current is null || ToJson(current) != sentJson)
            {
                return current;
            }

            if (polls % PollsPerKeepAlive == 0)
            {
                // The framework writes only events, which every client would have to learn to ignore.
                await context.Response.WriteAsync(":\n\n", context.RequestAborted);
            }
        }

        return null;
    }

    /// <summary>While the cluster does not answer, the ride counts as unchanged.</summary>
    private async Task<RideView?> Poll(RideView sent, CancellationToken end)
    {
        try
        {
            await Task.Delay(PollInterval, end);
            return await readRide().WaitAsync(end);
        }
        catch (Exception error) when (end.IsCancellationRequested || ClusterErrors.IsTransient(error))
        {
            return sent;
        }
    }

    private static SseItem<string> ToEvent(string name, RideView ride) => new(ToJson(ride), name) { EventId = StatusName(ride) };

    private static string ToJson(RideView ride) => JsonSerializer.Serialize(ride, ApiJson.Options);

    private static string StatusName(RideView ride) => ApiJson.EnumNames.ConvertName(ride.Status.ToString());

    private static bool HasEnded(RideView ride) =>
        ride.Status is RideStatus.Completed or RideStatus.Cancelled or RideStatus.Rejected;
}
