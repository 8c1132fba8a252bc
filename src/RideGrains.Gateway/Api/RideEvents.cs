using System.Text.Json;
using Microsoft.Extensions.Hosting;
using RideGrains.Contracts;
using RideGrains.Gateway.Http;

namespace RideGrains.Gateway.Api;

/// <summary>
/// A ride's changes as server-sent events. Asking the grain, rather than subscribing to it, leaves nothing to restore when
/// the grain moves to another silo.
/// </summary>
internal sealed class RideEvents(IRideGrain grain, RideView first) : IResult
{
    public const string MediaType = "text/event-stream";

    // Proxies drop a connection that stays silent, so every fifteen quiet seconds a comment goes out.
    private const int LooksPerKeepAlive = 30;
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(500);

    public async Task ExecuteAsync(HttpContext httpContext)
    {
        var response = httpContext.Response;

        // A browser reconnects to a stream that has ended until it is told that there is no more.
        if (IsFinal(first) && httpContext.Request.Headers["Last-Event-ID"] == StatusOf(first))
        {
            response.StatusCode = StatusCodes.Status204NoContent;
            return;
        }

        response.ContentType = MediaType;
        response.Headers["X-Accel-Buffering"] = "no";
        var stopping = httpContext.RequestServices.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping;
        using var end = CancellationTokenSource.CreateLinkedTokenSource(httpContext.RequestAborted, stopping);
        try
        {
            await Stream(response, end.Token);
        }
        catch (OperationCanceledException) when (end.IsCancellationRequested)
        {
            // The caller has left, or will reconnect to another gateway.
        }
    }

    private async Task Stream(HttpResponse response, CancellationToken end)
    {
        var (sentStatus, sentJson, quiet) = ("", "", 0);
        for (var ride = first; ride is not null; ride = await LookAgain(ride, end))
        {
            var (status, json) = (StatusOf(ride), JsonSerializer.Serialize(ride, ApiJson.Options));
            if (json != sentJson)
            {
                var name = status == sentStatus ? "update" : "status";
                await response.WriteAsync($"event: {name}\nid: {status}\ndata: {json}\n\n", end);
                (sentStatus, sentJson, quiet) = (status, json, 0);
            }
            else if (++quiet % LooksPerKeepAlive == 0)
            {
                await response.WriteAsync(":\n\n", end);
            }

            if (IsFinal(ride))
            {
                return;
            }
        }
    }

    private async Task<RideView?> LookAgain(RideView last, CancellationToken end)
    {
        await Task.Delay(Interval, end);
        try
        {
            return await grain.Get().WaitAsync(end);
        }
        catch (Exception error) when (Failures.IsPassing(error))
        {
            return last;
        }
    }

    private static string StatusOf(RideView ride) => ApiJson.EnumNames.ConvertName(ride.Status.ToString());

    private static bool IsFinal(RideView ride) => ride.Status >= RideStatus.Completed;
}
