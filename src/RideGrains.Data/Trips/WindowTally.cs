using System.Globalization;

namespace RideGrains.Data.Trips;

/// <summary>Holds rows to a window, and remembers enough of them to say why it took none.</summary>
public sealed class WindowTally(TimeWindow window)
{
    private DateTime _first = DateTime.MaxValue;
    private DateTime _last = DateTime.MinValue;

    public long Inside { get; private set; }

    public long Outside { get; private set; }

    /// <summary>From the first time to the last, in or out.</summary>
    public TimeSpan Span => _last - _first;

    public bool Takes(DateTime clock)
    {
        (_first, _last) = (_first < clock ? _first : clock, _last > clock ? _last : clock);
        var holds = window.Holds(clock);
        (Inside, Outside) = holds ? (Inside + 1, Outside) : (Inside, Outside + 1);
        return holds;
    }

    /// <summary>The span of all the times, in or out.</summary>
    public override string ToString() =>
        string.Create(CultureInfo.InvariantCulture, $"{_first:yyyy-MM-dd HH:mm:ss} to {_last:yyyy-MM-dd HH:mm:ss}");
}
