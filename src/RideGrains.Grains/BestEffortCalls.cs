using System.Data.Common;
using Microsoft.Extensions.Logging;
using Orleans.Storage;

namespace RideGrains.Grains;

/// <summary>
/// Makes the calls that a grain can do without for now. Each is safe to repeat and something repeats it, so a slow or dead
/// peer costs the caller no more than <see cref="GrainSettings.Patience"/>.
/// </summary>
internal sealed partial class BestEffortCalls(GrainSettings settings, ILogger<BestEffortCalls> logger) : IDisposable
{
    // A round's burst of offers must not queue ahead of bookings.
    private readonly SemaphoreSlim _slots = new(settings.Stepped ? 256 : 48);
    private readonly SemaphoreSlim _patientSlots = new(settings.Stepped ? 256 : 48);

    /// <summary>Whether the call was seen to succeed. One that was not may still have taken effect.</summary>
    public Task<bool> Succeeds(Task call) => call.IsCompletedSuccessfully ? Task.FromResult(true) : Await(call);

    /// <summary>Makes a call whose failure needs nothing done about it.</summary>
    public Task Attempt(Task call) => Succeeds(call);

    /// <summary>As <see cref="Attempt"/>, for work in the background, which may take as long as it needs.</summary>
    public async Task AttemptPatiently(Task work)
    {
        await work.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        await Attempt(work);
    }

    /// <summary>The answer, or the fallback when there was none.</summary>
    public async Task<T> AnswerOr<T>(Task<T> call, T fallback) => await Succeeds(call) ? await call : fallback;

    /// <summary>Makes a call for each item, a bounded number at a time in the whole process. It must not be nested.</summary>
    public Task ForEach<T>(IEnumerable<T> items, Func<T, Task> call) => Bounded(_slots, items, item => Attempt(call(item)));

    /// <summary>
    /// As <see cref="ForEach"/>, for work in the background. It has slots of its own, so no round waits for it.
    /// </summary>
    public Task ForEachPatiently<T>(IEnumerable<T> items, Func<T, Task> call) =>
        Bounded(_patientSlots, items, item => AttemptPatiently(call(item)));

    public void Dispose()
    {
        _slots.Dispose();
        _patientSlots.Dispose();
    }

    private static async Task Bounded<T>(SemaphoreSlim slots, IEnumerable<T> items, Func<T, Task> attempt)
    {
        var running = new List<Task>();
        foreach (var item in items)
        {
            await slots.WaitAsync();
            running.Add(Run(item));
        }

        await Task.WhenAll(running);

        async Task Run(T item)
        {
            try
            {
                await attempt(item);
            }
            finally
            {
                slots.Release();
            }
        }
    }

    private async Task<bool> Await(Task call)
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
            CallFailed(IsRoutine(error) ? LogLevel.Debug : LogLevel.Warning, error);
            return false;
        }
    }

    private static bool IsRoutine(Exception error) =>
        error is TimeoutException or OrleansException or InconsistentStateException or OperationCanceledException or DbException;

    [LoggerMessage(Message = "A call between grains failed and will be made up for.")]
    private partial void CallFailed(LogLevel level, Exception error);
}
