using RideGrains.Core.Matching;
using RideGrains.Data.Tables;

namespace RideGrains.Simulation.Replay;

/// <summary>Rides end in any order. This holds each one's row back until all that were booked before it are written.</summary>
internal sealed class RidesInBookingOrder(CsvWriter file) : IDisposable
{
    private readonly Queue<string> _unwritten = [];
    private readonly Dictionary<string, object?[]> _ended = [];

    public void Expect(Trip trip) => _unwritten.Enqueue(trip.Id);

    public void Add(string ride, object?[] row)
    {
        _ended[ride] = row;
        while (_unwritten.TryPeek(out var next) && _ended.Remove(next, out var nextRow))
        {
            _unwritten.Dequeue();
            file.Row(nextRow);
        }
    }

    /// <summary>A replay that was interrupted still writes every ride that ended.</summary>
    public void Dispose()
    {
        foreach (var ride in _unwritten.Where(_ended.ContainsKey))
        {
            file.Row(_ended[ride]);
        }

        file.Dispose();
    }
}
