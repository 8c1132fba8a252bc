using System.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Orleans.CodeGeneration;
using Orleans.Runtime.Messaging;
using Orleans.Serialization.Invocation;
using Orleans.Storage;

namespace RideGrains.Silo.Recovery;

/// <summary>
/// Repeats a gateway's call that fails, or may be lost, because a silo has gone; every call is safe to repeat. A store's failure
/// is not repeated, since calls that wait for it would take the places of the reads that still work.
/// </summary>
/// <param name="limit">How long to go on repeating a call that fails.</param>
internal sealed class FailoverRetry(IServiceProvider services, TimeSpan limit)
    : IOutgoingGrainCallFilter,
        IClusterConnectionStatusObserver,
        IDisposable
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(200);

    /// <summary>Cancelled and replaced whenever a connection to a silo closes.</summary>
    private CancellationTokenSource _connectionLoss = new();

    public Task Invoke(IOutgoingGrainCallContext context) =>
        context.TargetId.IsSystemTarget() ? context.Invoke() : InvokeUntilLimit(context);

    public void NotifyGatewayCountChanged(int currentNumberOfGateways, int previousNumberOfGateways, bool connectionRecovered)
    {
        if (currentNumberOfGateways < previousNumberOfGateways)
        {
            _ = Interlocked.Exchange(ref _connectionLoss, new CancellationTokenSource()).CancelAsync();
        }
    }

    public void NotifyClusterConnectionLost()
    {
        // The count has fallen too.
    }

    public void Dispose() => _connectionLoss.Dispose();

    /// <summary>A leaving silo cancels some calls itself.</summary>
    private static bool IsOfMovingGrain(Exception error, IInvokable call) =>
        error is OrleansMessageRejectionException or ConnectionFailedException or InconsistentStateException
        || (error is OperationCanceledException && !call.GetCancellationToken().IsCancellationRequested);

    private async Task InvokeUntilLimit(IOutgoingGrainCallContext context)
    {
        var started = Stopwatch.GetTimestamp();
        while (true)
        {
            var connectionLoss = Volatile.Read(ref _connectionLoss).Token;
            var attempt = context.Invoke();
            await attempt.WaitAsync(connectionLoss).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (!attempt.IsCompleted && await Task.WhenAny(attempt, Task.Delay(Pause)) != attempt)
            {
                // Orleans would wait out the whole time-out for an answer on a connection that has closed.
                attempt.Ignore();
                context.Result = await SendAnew(context);
                return;
            }

            try
            {
                await attempt;
                return;
            }
            catch (Exception error)
                when (IsOfMovingGrain(error, context.Request) && Stopwatch.GetElapsedTime(started) + Pause < limit)
            {
                await Task.Delay(Pause);
            }
        }
    }

    /// <summary>As a call of its own, because a context takes one attempt at a time.</summary>
    private ValueTask<object?> SendAnew(IOutgoingGrainCallContext context)
    {
        var options = context.Request is IRequest request ? request.Options : InvokeMethodOptions.None;
        var runtime = services.GetRequiredService<IGrainReferenceRuntime>();
        return runtime.InvokeMethodAsync<object?>((GrainReference)context.Grain, context.Request, options);
    }
}
