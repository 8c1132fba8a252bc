namespace RideGrains.Gateway.WebConsole;

/// <summary>Fetches a value once for all who ask for it within its life. A failure is shared for a second at most.</summary>
internal sealed class CachedFetch<T>(Func<Task<T>> fetch, TimeSpan life, TimeProvider clock)
{
    private static readonly TimeSpan FailureLife = TimeSpan.FromSeconds(1);

    private readonly Lock _gate = new();
    private Task<T>? _latest;
    private long _startedAt;

    public Task<T> Get()
    {
        lock (_gate)
        {
            if (_latest is null || HasExpired(_latest))
            {
                _startedAt = clock.GetTimestamp();
                _latest = Task.Run(fetch);
            }

            return _latest;
        }
    }

    private bool HasExpired(Task<T> latest)
    {
        var allowedAge = latest.IsCompletedSuccessfully ? life : FailureLife;
        return latest.IsCompleted && clock.GetElapsedTime(_startedAt) >= allowedAge;
    }
}
