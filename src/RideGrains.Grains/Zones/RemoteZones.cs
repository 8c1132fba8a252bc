using System.Collections.Concurrent;
using RideGrains.Dispatch.Zones;

namespace RideGrains.Grains.Zones;

/// <summary>
/// Knows which zones are on other silos, and holds this silo's copies of their cabs. Sending every cab to every neighbour in
/// every wave would be half of a cluster's work.
/// </summary>
internal sealed class RemoteZones
{
    private const int MostCopies = 10_000;

    private readonly ConcurrentDictionary<string, bool> _here = [];
    private readonly ConcurrentDictionary<string, CabListCopy> _copies = [];

    public void NoteArrival(string zone)
    {
        _here[zone] = true;
        _copies.TryRemove(zone, out _);
    }

    public void NoteDeparture(string zone) => _here.TryRemove(zone, out _);

    /// <summary>Null for a zone of this silo. Taking a zone for what it no longer is costs only time.</summary>
    public CabListCopy? CabsOf(string zone)
    {
        if (_here.ContainsKey(zone))
        {
            return null;
        }

        if (!_copies.ContainsKey(zone) && _copies.Count >= MostCopies)
        {
            _copies.Clear();
        }

        return _copies.GetOrAdd(zone, _ => new CabListCopy());
    }
}
