using System.Collections.Concurrent;
using RideGrains.Gateway.Tests.Street;

[assembly: AssemblyFixture<SpareGateways>]

namespace RideGrains.Gateway.Tests.Street;

/// <summary>Emptied gateways with the <see cref="Road"/>'s usual settings. Starting one takes far longer than a test.</summary>
public sealed class SpareGateways : IAsyncDisposable
{
    internal static ConcurrentBag<TestGateway> Bag { get; } = [];

    public async ValueTask DisposeAsync()
    {
        while (Bag.TryTake(out var gateway))
        {
            await gateway.DisposeAsync();
        }
    }
}
