using System.Diagnostics;

namespace RideGrains.Optimal;

/// <summary>The end of a solver's time.</summary>
internal sealed class Deadline : IDisposable
{
    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly TimeSpan _limit;
    private readonly CancellationTokenSource _source;

    public Deadline(TimeSpan limit, CancellationToken cancellation)
    {
        (_limit, Cancellation) = (limit, cancellation);
        _source = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        _source.CancelAfter(limit);
    }

    /// <summary>Set when the caller no longer wants any answer.</summary>
    public CancellationToken Cancellation { get; }

    /// <summary>Set by <see cref="Cancellation"/>, and when the time is up.</summary>
    public CancellationToken Expiry => _source.Token;

    public double SecondsLeft => Math.Max(0, (_limit - Stopwatch.GetElapsedTime(_started)).TotalSeconds);

    public void Dispose() => _source.Dispose();
}
