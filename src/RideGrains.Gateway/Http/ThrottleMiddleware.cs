using System.Threading.RateLimiting;
using RideGrains.Gateway.Access;

namespace RideGrains.Gateway.Http;

/// <summary>Refuses at once what is past a key's rate or the gateway's capacity, so that admitted calls stay fast.</summary>
internal sealed class ThrottleMiddleware(RequestDelegate next, GatewayOptions options) : IDisposable
{
    private readonly PartitionedRateLimiter<Caller> _rates = PartitionedRateLimiter.Create<Caller, Caller>(caller =>
        RateLimitPartition.GetSlidingWindowLimiter(caller, _ => new SlidingWindowRateLimiterOptions
        {
            PermitLimit = options.RequestsPerSecond,
            Window = TimeSpan.FromSeconds(1),
            SegmentsPerWindow = 4,
        })
    );

    private readonly ConcurrencyLimiter _calls = new(new() { PermitLimit = options.MaxConcurrentRequests });
    private readonly ConcurrencyLimiter _streams = new(new() { PermitLimit = options.MaxEventStreams });

    public Task Invoke(HttpContext context)
    {
        var throttled = context.GetEndpoint()?.Metadata.GetMetadata<Throttled>();
        if (throttled is null || context.User is not Caller caller)
        {
            return next(context);
        }

        var capacity = throttled == Throttled.AsStream ? _streams : _calls;
        return Admit(context, caller, capacity);
    }

    public void Dispose()
    {
        _rates.Dispose();
        _calls.Dispose();
        _streams.Dispose();
    }

    private async Task Admit(HttpContext context, Caller caller, ConcurrencyLimiter capacity)
    {
        context.Response.Headers.CacheControl = "no-store";
        using var ratePermit = _rates.AttemptAcquire(caller);
        if (!ratePermit.IsAcquired)
        {
            var detail = $"A key may make {options.RequestsPerSecond} calls a second.";
            await new Problem(StatusCodes.Status429TooManyRequests, "rate_limited", detail).ExecuteAsync(context);
            return;
        }

        using var capacityPermit = capacity.AttemptAcquire();
        if (!capacityPermit.IsAcquired)
        {
            const string Detail = "The gateway is at its capacity. Nothing was changed; try again.";
            await new Problem(StatusCodes.Status503ServiceUnavailable, "overloaded", Detail).ExecuteAsync(context);
            return;
        }

        await next(context);
    }
}
