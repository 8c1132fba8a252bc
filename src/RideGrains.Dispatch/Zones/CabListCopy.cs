using RideGrains.Dispatch.Rounds;

namespace RideGrains.Dispatch.Zones;

/// <summary>
/// The available cabs of a zone that is in another process, kept up to date by their changes. The zones of a process share it,
/// so answers can reach it in any order.
/// </summary>
public sealed class CabListCopy
{
    private readonly Lock _lock = new();
    private readonly AvailableCabs _cabs = new();
    private CabListMark _mark;

    public CabListMark Mark()
    {
        lock (_lock)
        {
            return _mark;
        }
    }

    /// <summary>Takes the changes unless it has later ones, and gives the cabs at the present.</summary>
    /// <param name="changes">Since a <see cref="Mark"/> of this copy.</param>
    public CabIndex After(CabListChanges changes, City city, DateTimeOffset now)
    {
        lock (_lock)
        {
            if (IsNews(changes))
            {
                Apply(changes);
            }

            return _cabs.Index(city, now);
        }
    }

    private bool IsNews(CabListChanges changes)
    {
        var isOld = changes.Mark.List == _mark.List && changes.Mark.Changes <= _mark.Changes;
        var fitsCopy = changes.Since is not { } since || (since.List == _mark.List && since.Changes <= _mark.Changes);
        return !isOld && fitsCopy;
    }

    private void Apply(CabListChanges changes)
    {
        List<string> gone = changes.AllIds is { } ids ? [.. _cabs.Ids.Except(ids)] : [];
        gone.ForEach(_cabs.Remove);
        Array.ForEach(changes.Plans, _cabs.Put);
        _mark = changes.Mark;
    }
}
