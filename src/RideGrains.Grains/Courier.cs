using Microsoft.Extensions.Logging;
using Orleans.Storage;

namespace RideGrains.Grains;

/// <summary>
/// Makes the calls that a grain can do without for now. Each is safe to repeat and something repeats it, so a slow or dead
/// peer costs the caller no more than <see cref="GrainSettings.Patience"/>.
/// </summary>
public sealed partial class Courier(GrainSettings settings, ILogger<Courier> logger) : IDisposable
{
    // A round's burst of offers must not queue ahead of bookings, nor its matching take every core from them.
    private readonly SemaphoreSlim _errands = new(settings.Stepped ? 256 : 48);
    private readonly SemaphoreSlim _cores = new(Math.Max(1, Environment.ProcessorCount - (settings.Stepped ? 0 : 1)));

    /// <summary>Whether the call was seen to succeed. One that was not may still have taken effect.</summary>
    public async Task<bool> Try(Task call)
    {
        try
        {
            // A replay must not depend on how busy the machine is.
            await (settings.Stepped ? call : call.WaitAsync(settings.Patience));
            return true;
        }
        catch (Exception error)
        {
            call.Ignore();
            var routine =
                error is TimeoutException or OrleansException or InconsistentStateException or OperationCanceledException;
            CallFailed(routine ? LogLevel.Debug : LogLevel.Warning, error);
            return false;
        }
    }

    /// <summary>The answer, or the fallback when there was none.</summary>
    public async Task<T> Ask<T>(Task<T> call, T fallback) => await Try(call) ? await call : fallback;

    /// <summary>Runs an errand for each item, a bounded number at a time in the whole process. Errands must not nest.</summary>
    public async Task ForEach<T>(IEnumerable<T> items, Func<T, Task> errand)
    {
        var running = new List<Task>();
        foreach (var item in items)
        {
            await _errands.WaitAsync();
            running.Add(Run(item));
        }

        await Task.WhenAll(running);

        async Task Run(T item)
        {
            try
            {
                await Try(errand(item));
            }
            finally
            {
                _errands.Release();
            }
        }
    }

    /// <summary>Does long pure work off the grain's turn.</summary>
    public async Task<T> Compute<T>(Func<T> work)
    {
        await _cores.WaitAsync();
        return await Task.Run(() =>
        {
            try
            {
                return work();
            }
            finally
            {
                _cores.Release();
            }
        });
    }

    public void Dispose()
    {
        _errands.Dispose();
        _cores.Dispose();
    }

    [LoggerMessage(Message = "A call between grains failed and will be made up for.")]
    private partial void CallFailed(LogLevel level, Exception error);
}
