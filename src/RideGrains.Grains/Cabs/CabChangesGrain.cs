using RideGrains.Contracts;

namespace RideGrains.Grains.Cabs;

/// <summary>
/// Keeps the latest batches of changed cabs. What it cannot vouch for, it reports as incomplete: after its own start, to a
/// gateway that has fallen behind, and when a silo has left, which may have had a batch to send.
/// </summary>
[GrainType("cab-changes")]
internal sealed class CabChangesGrain(IClusterMembershipService membership) : Grain, ICabChangesGrain
{
    private const int MaxBatches = 256;

    private readonly Queue<string[]> _batches = [];
    private MembershipVersion _members = membership.CurrentSnapshot.Version;
    private CabChangesCursor _latest = new(Guid.NewGuid(), 0);

    public Task Add(string[] cabs)
    {
        if (_batches.Count == MaxBatches)
        {
            _batches.Dequeue();
        }

        _batches.Enqueue(cabs);
        _latest = _latest with { Batch = _latest.Batch + 1 };
        return Task.CompletedTask;
    }

    public Task<CabChanges> Since(CabChangesCursor cursor)
    {
        var members = membership.CurrentSnapshot.Version;
        if (members != _members)
        {
            _members = members;
            _latest = _latest with { Series = Guid.NewGuid() };
        }

        var missed = _latest.Batch - cursor.Batch;
        var isComplete = cursor.Series == _latest.Series && missed <= _batches.Count;
        string[] cabs = isComplete ? [.. _batches.TakeLast((int)missed).SelectMany(batch => batch).Distinct()] : [];
        return Task.FromResult(new CabChanges(cabs, isComplete, _latest));
    }
}
