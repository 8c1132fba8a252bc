namespace RideGrains.Contracts;

/// <summary>Passes on which cabs have changed, from all silos to all gateways. It stores nothing; use the key 0.</summary>
[Alias("ridegrains.cab-changes")]
internal interface ICabChangesGrain : IGrainWithIntegerKey
{
    [Alias("add")]
    Task Add(string[] cabs);

    /// <param name="cursor">From the last answer; the default for the first call.</param>
    [Alias("since")]
    Task<CabChanges> Since(CabChangesCursor cursor);
}

/// <param name="Series">A new one begins whenever changes may have been lost.</param>
[GenerateSerializer, Immutable, Alias("cab-changes-cursor")]
internal readonly record struct CabChangesCursor(Guid Series, long Batch);

/// <param name="IsComplete">False when any other cab may have changed too.</param>
[GenerateSerializer, Immutable, Alias("cab-changes")]
internal sealed record CabChanges(string[] Cabs, bool IsComplete, CabChangesCursor Cursor);
