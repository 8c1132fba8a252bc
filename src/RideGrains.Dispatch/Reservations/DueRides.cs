namespace RideGrains.Dispatch.Reservations;

/// <summary>
/// Rides by the time at which something is to be done about each. Taking the due ones never looks at the others.
/// </summary>
public sealed class DueRides
{
    private readonly Dictionary<string, DateTimeOffset> _times = [];
    private readonly PriorityQueue<string, DateTimeOffset> _soonestFirst = new();

    public int Count => _times.Count;

    /// <summary>Replaces any time that the ride had.</summary>
    public void Set(string ride, DateTimeOffset dueAt)
    {
        _times[ride] = dueAt;
        _soonestFirst.Enqueue(ride, dueAt);
    }

    public void Remove(string ride) => _times.Remove(ride);

    /// <summary>The rides that are due, soonest first. Each is due again after a delay, unless it is removed.</summary>
    public List<string> Take(DateTimeOffset now, int most, TimeSpan retryDelay)
    {
        List<string> due = [];
        while (due.Count < most && _soonestFirst.TryPeek(out var ride, out var dueAt) && dueAt <= now)
        {
            _soonestFirst.Dequeue();
            if (_times.TryGetValue(ride, out var present) && present == dueAt)
            {
                due.Add(ride);
                Set(ride, now + retryDelay);
            }
        }

        return due;
    }
}
