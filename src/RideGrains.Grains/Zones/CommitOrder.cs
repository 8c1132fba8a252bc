namespace RideGrains.Grains.Zones;

/// <summary>
/// Lets zones commit side by side with the same result as one after another: each waits only for the earlier ones that want any
/// of the same cabs or riders.
/// </summary>
internal sealed class CommitOrder
{
    private readonly Dictionary<string, Task> _lastCommitById = [];
    private readonly List<Task> _commits = [];

    /// <param name="touched">The ids of the cabs and rides that the commit may change.</param>
    public void Add(string[] touched, Func<Task> commit)
    {
        var earlier = touched.Select(_lastCommitById.GetValueOrDefault).OfType<Task>();
        var running = After(Task.WhenAll(earlier), commit);
        Array.ForEach(touched, id => _lastCommitById[id] = running);
        _commits.Add(running);
    }

    public Task WhenAllDone() => Task.WhenAll(_commits);

    private static async Task After(Task earlier, Func<Task> commit)
    {
        await earlier;
        await commit();
    }
}
