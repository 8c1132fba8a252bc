using System.Collections.Concurrent;
using RideGrains.Dispatch.Zones;

namespace RideGrains.Grains.Zones;

/// <summary>
/// Knows which zones are on other silos, and holds this silo's copies of their cabs. Sending every cab to every neighbour in
/// every wave would be half of a cluster's work.
/// </summary>
internal sealed class RemoteZones
{
    private readonly ConcurrentDictionary<string, bool> _here = [];
    private readonly BoundedCache<CabListCopy> _copies = new(_ => new CabListCopy());

    public void NoteArrival(string zone)
    {
        _here[zone] = true;
        _copies.Remove(zone);
    }

    public void NoteDeparture(string zone) => _here.TryRemove(zone, out _);

    /// <summary>Null for a zone of this silo. Taking a zone for what it no longer is costs only time.</summary>
    public CabListCopy? CabsOf(string zone) => _here.ContainsKey(zone) ? null : _copies.Get(zone);
}
