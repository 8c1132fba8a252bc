using RideGrains.Data.Tables;

namespace RideGrains.Data.Trips;

/// <summary>The time of each row, from one column or from a date and a time of day.</summary>
internal sealed class TimeColumns
{
    private readonly Table _table;
    private readonly TripOptions _options;
    private readonly FileClock _clock;
    private readonly TimeParser _parser;
    private readonly int _time;
    private readonly int _date;
    private readonly bool _isZoned;
    private TimeFormat? _order;

    public TimeColumns(Table table, TripColumns columns, TripOptions options, FileClock clock)
    {
        (_table, _options, _clock, _date) = (table, options, clock, columns[TripColumns.Date]);
        _time = columns[TripColumns.Time] is >= 0 and var time ? time : _date;
        _isZoned = !options.TimeZone.HasSameRules(TimeZoneInfo.Utc);
        _parser = new TimeParser(options.TimeFormat, () => _order ??= DateOrder.Of(table, IsSplit ? _date : _time));
    }

    public int Column => _time;

    private bool IsSplit => _date >= 0 && _date != _time && _table[_time] is [_, ':', ..] or [_, _, ':', ..];

    /// <summary>The instant of the current row, and the clock by which the window judges it; null when it has no time.</summary>
    public (DateTimeOffset Time, DateTime Clock)? Read()
    {
        if (_parser.Parse(IsSplit ? $"{_table[_date]} {_table[_time]}" : _table[_time]) is not { } written)
        {
            return null;
        }

        if (written.Offset is not { } offset)
        {
            WarnOfDoubts(written);
            return (_clock.FromLocal(written.Clock), written.Clock);
        }

        var instant = new DateTimeOffset(written.Clock.Ticks, offset);
        var inCity = _isZoned ? TimeZoneInfo.ConvertTime(instant, _options.TimeZone) : instant;
        return (written.IsUnix ? inCity : _clock.FromStated(instant), inCity.DateTime);
    }

    private void WarnOfDoubts(WrittenTime written)
    {
        if (written.IsDateOnly)
        {
            _table.WarnOnce("a date without a time of day is read as midnight, here and below.");
        }
        else if (_isZoned && _options.TimeZone.IsAmbiguousTime(written.Clock))
        {
            _table.WarnOnce("the clocks showed this time twice. Without an offset it is read as standard time, here and below.");
        }
    }
}
