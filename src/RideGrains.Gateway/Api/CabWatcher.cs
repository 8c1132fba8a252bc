using RideGrains.Gateway.Access;

namespace RideGrains.Gateway.Api;

/// <summary>One stream's interest in one cab.</summary>
internal sealed class CabWatcher(string cab, Caller caller) : IDisposable
{
    private readonly SemaphoreSlim _woken = new(0);

    public string Cab => cab;

    public Caller Caller => caller;

    /// <summary>Whether newer streams of the same key have taken its place.</summary>
    public bool IsReplaced { get; private set; }

    public void Wake()
    {
        if (_woken.CurrentCount == 0)
        {
            _woken.Release();
        }
    }

    public void Replace()
    {
        IsReplaced = true;
        Wake();
    }

    /// <summary>False when the time passes without it being woken.</summary>
    public Task<bool> IsWokenWithin(TimeSpan time, CancellationToken cancellation) => _woken.WaitAsync(time, cancellation);

    public void Dispose() => _woken.Dispose();
}
