using System.Net.ServerSentEvents;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Microsoft.Extensions.Hosting;
using RideGrains.Contracts;
using RideGrains.Gateway.Access;
using RideGrains.Gateway.Http;

namespace RideGrains.Gateway.Api;

/// <summary>A cab's changes as server-sent events. It reads the cab only when <see cref="CabWatchers"/> says so.</summary>
/// <param name="missing">The answer when there is no such cab.</param>
internal sealed class CabEventStream(string cabId, CabWatchers watchers, Problem missing) : IResult
{
    /// <summary>Proxies drop a connection that stays silent.</summary>
    private static readonly TimeSpan KeepAlive = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(1);

    public async Task ExecuteAsync(HttpContext httpContext)
    {
        var stopping = httpContext.RequestServices.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping;
        using var end = CancellationTokenSource.CreateLinkedTokenSource(httpContext.RequestAborted, stopping);
        using var watcher = new CabWatcher(cabId, Caller.Of(httpContext));
        watchers.Add(watcher);
        try
        {
            if (await watchers.Read(cabId, end.Token) is not { } cab)
            {
                await missing.ExecuteAsync(httpContext);
                return;
            }

            httpContext.Response.Headers["X-Accel-Buffering"] = "no";
            await TypedResults.ServerSentEvents(Events(cab, watcher, httpContext.Response, end.Token)).ExecuteAsync(httpContext);
        }
        catch (OperationCanceledException) when (end.IsCancellationRequested && httpContext.Response.HasStarted)
        {
            // The caller has left or the gateway stops; a caller then reconnects.
        }
        finally
        {
            watchers.Remove(watcher);
        }
    }

    private static SseItem<string> ToEvent(CabView cab) => new(JsonSerializer.Serialize(cab, ApiJson.Options), "cab");

    private async IAsyncEnumerable<SseItem<string>> Events(
        CabView sent,
        CabWatcher watcher,
        HttpResponse response,
        [EnumeratorCancellation] CancellationToken end
    )
    {
        yield return ToEvent(sent);
        while (!watcher.IsReplaced)
        {
            if (!await watcher.IsWokenWithin(KeepAlive, end))
            {
                await response.WriteAsync(":\n\n", end);
                continue;
            }

            if (await ReadOnceAnswered(end) is not { } cab)
            {
                yield break;
            }

            if (DiffersForDriver(cab, sent))
            {
                yield return ToEvent(cab);
                sent = cab;
            }
        }
    }

    private async Task<CabView?> ReadOnceAnswered(CancellationToken end)
    {
        while (true)
        {
            try
            {
                return await watchers.Read(cabId, end);
            }
            catch (Exception error) when (ClusterErrors.IsTransient(error))
            {
                await Task.Delay(RetryDelay, end);
            }
        }
    }

    private static bool DiffersForDriver(CabView cab, CabView sent) =>
        cab.Version != sent.Version
        || cab.OnDuty != sent.OnDuty
        || cab.Seats != sent.Seats
        || cab.Wheelchairs != sent.Wheelchairs
        || cab.ShiftEndsAt != sent.ShiftEndsAt;
}
