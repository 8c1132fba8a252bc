using System.Threading.RateLimiting;
using RideGrains.Gateway.Access;

namespace RideGrains.Gateway.Http;

/// <summary>What a route costs. Routes without this mark, such as probes and pages, are never refused for load.</summary>
public sealed class Load
{
    public static Load Call { get; } = new();

    public static Load Stream { get; } = new();
}

/// <summary>Refuses at once what is past a key's rate or the gateway's capacity, so that admitted calls stay fast.</summary>
internal sealed class Throttle(RequestDelegate next, GatewayOptions options) : IDisposable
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

    public Task Invoke(HttpContext context) =>
        context.GetEndpoint()?.Metadata.GetMetadata<Load>() is { } load && context.User is Caller caller
            ? Admit(context, caller, load)
            : next(context);

    public void Dispose()
    {
        _rates.Dispose();
        _calls.Dispose();
        _streams.Dispose();
    }

    private async Task Admit(HttpContext context, Caller caller, Load load)
    {
        context.Response.Headers.CacheControl = "no-store";
        using var turn = _rates.AttemptAcquire(caller);
        if (!turn.IsAcquired)
        {
            await new Problem(
                StatusCodes.Status429TooManyRequests,
                "rate_limited",
                $"A key may make {options.RequestsPerSecond} calls a second."
            ).ExecuteAsync(context);
            return;
        }

        using var place = (load == Load.Stream ? _streams : _calls).AttemptAcquire();
        await (
            place.IsAcquired
                ? next(context)
                : new Problem(
                    StatusCodes.Status503ServiceUnavailable,
                    "overloaded",
                    "The gateway is at its capacity. Nothing was changed; try again."
                ).ExecuteAsync(context)
        );
    }
}
