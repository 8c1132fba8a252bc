using RideGrains.Data.Shifts;

namespace RideGrains.Simulation.Drivers;

/// <summary>A cab that comes on duty.</summary>
internal readonly record struct ShiftStart(string Cab, DateTimeOffset EndsAt);

/// <summary>The shifts of a fleet that have yet to start.</summary>
internal sealed class ShiftRoster
{
    private readonly PriorityQueue<(string Cab, IEnumerator<ShiftPeriod> Periods), DateTimeOffset> _byStart = new();

    public void Add(string cab, Shift shift, DateTimeOffset now) => EnqueueNext(cab, shift.Periods(now).GetEnumerator());

    /// <summary>Those that have started by now, and have not ended.</summary>
    public List<ShiftStart> TakeStarted(DateTimeOffset now)
    {
        List<ShiftStart> started = [];
        while (_byStart.TryPeek(out var next, out var startsAt) && startsAt <= now)
        {
            _byStart.Dequeue();
            var endsAt = next.Periods.Current.To ?? DateTimeOffset.MaxValue;
            if (endsAt > now)
            {
                started.Add(new ShiftStart(next.Cab, endsAt));
            }

            EnqueueNext(next.Cab, next.Periods);
        }

        return started;
    }

    private void EnqueueNext(string cab, IEnumerator<ShiftPeriod> periods)
    {
        if (periods.MoveNext())
        {
            _byStart.Enqueue((cab, periods), periods.Current.From);
        }
    }
}
