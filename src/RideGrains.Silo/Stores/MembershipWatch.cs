using Microsoft.Extensions.Hosting;

namespace RideGrains.Silo.Stores;

/// <summary>
/// Notices that the store has lost this silo's row in the membership table. Orleans never puts the row back, so the next silo to
/// start would form a second cluster, and both would run the same zones.
/// </summary>
/// <param name="onGone">Gets the reason. It must end the process without a drain, during which the zones would go on.</param>
public sealed class MembershipWatch(ClusterStore store, ILocalSiloDetails silo, Action<Exception> onGone) : BackgroundService
{
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(1);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Period);
        do
        {
            await timer.WaitForNextTickAsync(stoppingToken);
        } while (!await IsKnownToBeGone());

        onGone(
            new IOException(
                "This silo's membership row is gone: the store has been emptied, replaced or restored from a backup. "
                    + "The silo stops, so that no zone runs twice. Check the store before you start it again."
            )
        );
    }

    private async Task<bool> IsKnownToBeGone()
    {
        try
        {
            return !await store.HasMember(silo.SiloAddress);
        }
        catch (Exception error) when (store.IsOutage(error))
        {
            return false;
        }
    }
}
