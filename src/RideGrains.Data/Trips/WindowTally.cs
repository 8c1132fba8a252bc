using System.Globalization;

namespace RideGrains.Data.Trips;

/// <summary>Counts the rows inside and outside a <see cref="TimeWindow"/>, and keeps the span of their times.</summary>
public sealed class WindowTally
{
    private DateTime _first = DateTime.MaxValue;
    private DateTime _last = DateTime.MinValue;

    public long Inside { get; private set; }

    public long Outside { get; private set; }

    /// <summary>From the first time to the last, in or out.</summary>
    public TimeSpan Span => _last - _first;

    internal void Add(DateTime clock, bool isInside)
    {
        _first = clock < _first ? clock : _first;
        _last = clock > _last ? clock : _last;
        if (isInside)
        {
            Inside++;
        }
        else
        {
            Outside++;
        }
    }

    /// <summary>The span of all the times, in or out.</summary>
    public override string ToString() =>
        string.Create(CultureInfo.InvariantCulture, $"{_first:yyyy-MM-dd HH:mm:ss} to {_last:yyyy-MM-dd HH:mm:ss}");
}
