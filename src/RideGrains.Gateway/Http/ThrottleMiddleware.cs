using System.Threading.RateLimiting;
using RideGrains.Gateway.Access;

namespace RideGrains.Gateway.Http;

/// <summary>Refuses at once what is past a key's rate or the gateway's capacity, so that admitted calls stay fast.</summary>
internal sealed class ThrottleMiddleware(RequestDelegate next, GatewayOptions options) : IDisposable
{
    private readonly PartitionedRateLimiter<object> _rates = PartitionedRateLimiter.Create<object, object>(caller =>
        RateLimitPartition.GetSlidingWindowLimiter(caller, _ => new SlidingWindowRateLimiterOptions
        {
            PermitLimit = options.RequestsPerSecond,
            Window = TimeSpan.FromSeconds(1),
            SegmentsPerWindow = 4,
        })
    );

    private readonly Dictionary<Throttled, ConcurrencyLimiter> _capacities = new()
    {
        [Throttled.AsCall] = new(new() { PermitLimit = options.MaxConcurrentRequests }),
        [Throttled.AsStream] = new(new() { PermitLimit = options.MaxEventStreams }),
        [Throttled.AsCabStream] = new(new() { PermitLimit = options.MaxCabStreams }),
    };

    public Task Invoke(HttpContext context)
    {
        var throttled = context.GetEndpoint()?.Metadata.GetMetadata<Throttled>();
        object? caller = context.User is LinkHolder holder ? holder.Link : context.User as Caller;
        return throttled is null || caller is null ? next(context) : Admit(context, caller, _capacities[throttled]);
    }

    public void Dispose()
    {
        _rates.Dispose();
        foreach (var capacity in _capacities.Values)
        {
            capacity.Dispose();
        }
    }

    /// <param name="caller">The holder of a key, or a rider's link.</param>
    private async Task Admit(HttpContext context, object caller, ConcurrencyLimiter capacity)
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
