namespace RideGrains.Simulation.Replay;

/// <summary>The time that cabs spent in some state, by the minute.</summary>
internal sealed class CabTimeTally
{
    private readonly Dictionary<long, long> _ticksByMinute = [];

    /// <summary>For each minute's start, the mean number of cabs that were in the state during it.</summary>
    public IEnumerable<(DateTimeOffset Minute, double Cabs)> ByMinute =>
        _ticksByMinute.Select(minute => (StartOf(minute.Key), (double)minute.Value / TimeSpan.TicksPerMinute));

    /// <summary>Counts one cab from one time to another.</summary>
    public void Add(DateTimeOffset from, DateTimeOffset to)
    {
        var at = from.UtcTicks;
        while (at < to.UtcTicks)
        {
            var minute = at / TimeSpan.TicksPerMinute;
            var end = Math.Min(to.UtcTicks, (minute + 1) * TimeSpan.TicksPerMinute);
            _ticksByMinute[minute] = _ticksByMinute.GetValueOrDefault(minute) + end - at;
            at = end;
        }
    }

    private static DateTimeOffset StartOf(long minute) => new(minute * TimeSpan.TicksPerMinute, TimeSpan.Zero);
}
