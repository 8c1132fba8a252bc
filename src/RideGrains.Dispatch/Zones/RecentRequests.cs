using RideGrains.Core.Travel;
using RideGrains.Dispatch.Rides;
using RideGrains.Dispatch.Rounds;

namespace RideGrains.Dispatch.Zones;

/// <summary>The requests that one small area has lately had.</summary>
/// <param name="Place">The pickup of the latest.</param>
public sealed record AreaDemand(Place Place, int Requests);

/// <summary>Where a zone's riders have asked for cabs in the last minutes. It is not stored: it soon fills again.</summary>
public sealed class RecentRequests
{
    private static readonly TimeSpan Window = TimeSpan.FromMinutes(5);

    private readonly Queue<NotedRequest> _requests = [];
    private readonly Dictionary<long, AreaDemand> _byArea = [];
    private DateTimeOffset _notedUntil;

    public AreaDemand[] Demand { get; private set; } = [];

    /// <summary>Call as each round opens. It notes the riders who have come since the last, and forgets old ones.</summary>
    public void Note(Booking[] waiting, DateTimeOffset now)
    {
        foreach (var booking in waiting.Where(booking => booking.WaitingSince >= _notedUntil && booking.WaitingSince < now))
        {
            var area = Spreading.AreaOf(booking.Rider.Pickup);
            _requests.Enqueue(new NotedRequest(area, now));
            _byArea[area] = new AreaDemand(booking.Rider.Pickup, (_byArea.GetValueOrDefault(area)?.Requests ?? 0) + 1);
        }

        _notedUntil = now;
        while (_requests.TryPeek(out var oldest) && now - oldest.NotedAt >= Window)
        {
            Forget(_requests.Dequeue().Area);
        }

        Demand = [.. _byArea.OrderBy(area => area.Key).Select(area => area.Value)];
    }

    private void Forget(long area)
    {
        var demand = _byArea[area];
        if (demand.Requests == 1)
        {
            _byArea.Remove(area);
        }
        else
        {
            _byArea[area] = demand with { Requests = demand.Requests - 1 };
        }
    }

    private readonly record struct NotedRequest(long Area, DateTimeOffset NotedAt);
}
