namespace RideGrains.Gateway.Http;

/// <summary>Marks a route for <see cref="ThrottleMiddleware"/>. Others, such as probes and pages, are never refused.</summary>
public sealed class Throttled
{
    /// <summary>Counts toward <see cref="GatewayOptions.MaxConcurrentRequests"/>.</summary>
    public static Throttled AsCall { get; } = new();

    /// <summary>Counts toward <see cref="GatewayOptions.MaxEventStreams"/>.</summary>
    public static Throttled AsStream { get; } = new();

    /// <summary>Counts toward <see cref="GatewayOptions.MaxCabStreams"/>.</summary>
    public static Throttled AsCabStream { get; } = new();
}
