using System.Globalization;
using RideGrains.Data.Tables;

namespace RideGrains.Data.Trips;

/// <summary>The time of a row.</summary>
/// <param name="Clock">What the city's clocks showed, by which a <see cref="TimeWindow"/> judges it.</param>
internal readonly record struct RowTime(DateTimeOffset Instant, DateTime Clock);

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
        _table = table;
        _options = options;
        _clock = clock;
        _date = columns[TripColumns.Date];
        _time = columns.Has(TripColumns.Time) ? columns[TripColumns.Time] : _date;
        _isZoned = !options.TimeZone.HasSameRules(TimeZoneInfo.Utc);
        _parser = new TimeParser(options.TimeFormat, FindDateOrder);
    }

    public int Column => _time;

    /// <summary>True when the time column of this row has only a time of day, and another has the date.</summary>
    private bool IsSplit => _date >= 0 && _date != _time && TimeOfDayText.IsBare(_table[_time]);

    /// <summary>The time of the current row; null when it cannot be read.</summary>
    public RowTime? Read() => Parse(IsSplit ? $"{_table[_date]} {_table[_time]}" : _table[_time]);

    /// <summary>
    /// Another time of the current row, such as its drop-off. A bare time of day is the next such after the start.
    /// </summary>
    public RowTime? ReadLater(int column, RowTime start)
    {
        var text = _table[column];
        if (!TimeOfDayText.IsBare(text))
        {
            return Parse(text);
        }

        var sameDay = Parse(string.Create(CultureInfo.InvariantCulture, $"{start.Clock:yyyy-MM-dd} {text}"));
        return sameDay?.Instant < start.Instant
            ? Parse(string.Create(CultureInfo.InvariantCulture, $"{start.Clock.AddDays(1):yyyy-MM-dd} {text}"))
            : sameDay;
    }

    private RowTime? Parse(ReadOnlySpan<char> text)
    {
        if (_parser.Parse(text) is not { } written)
        {
            return null;
        }

        if (written.Offset is not { } offset)
        {
            WarnOfDoubts(written);
            return new RowTime(_clock.FromLocal(written.Clock), written.Clock);
        }

        var stated = new DateTimeOffset(written.Clock.Ticks, offset);
        var inCity = _isZoned ? TimeZoneInfo.ConvertTime(stated, _options.TimeZone) : stated;
        var instant = written.IsUnix ? inCity : _clock.FromStated(stated);
        return new RowTime(instant, inCity.DateTime);
    }

    private TimeFormat FindDateOrder() => _order ??= DateOrder.Of(_table, IsSplit ? _date : _time);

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
