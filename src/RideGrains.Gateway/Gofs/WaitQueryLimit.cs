using System.Net;
using System.Threading.RateLimiting;

namespace RideGrains.Gateway.Gofs;

/// <summary>Bounds the queries for a wait, which need no key: for each address, and for all together.</summary>
internal sealed class WaitQueryLimit(GofsOptions options) : IDisposable
{
    private const int AddressesAtFullRate = 10;

    private readonly PartitionedRateLimiter<IPAddress> _each = PartitionedRateLimiter.Create<IPAddress, IPAddress>(address =>
        RateLimitPartition.GetFixedWindowLimiter(address, _ => PerSecond(options.RequestsPerSecond))
    );

    private readonly FixedWindowRateLimiter _all = new(PerSecond(AddressesAtFullRate * options.RequestsPerSecond));

    /// <summary>A caller who is past its own rate takes nothing from the others'.</summary>
    public bool TryAdmit(IPAddress? caller)
    {
        using var own = _each.AttemptAcquire(caller ?? IPAddress.None);
        using var shared = own.IsAcquired ? _all.AttemptAcquire() : null;
        return shared is { IsAcquired: true };
    }

    public void Dispose()
    {
        _each.Dispose();
        _all.Dispose();
    }

    private static FixedWindowRateLimiterOptions PerSecond(int queries) =>
        new() { PermitLimit = queries, Window = TimeSpan.FromSeconds(1) };
}
