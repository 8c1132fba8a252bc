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
    private bool IsSplit => _date >= 0 && _date != _time && TimeOfDayText.IsBare(Cell(_time));

    /// <summary>The time of the current row; null when it cannot be read.</summary>
    public RowTime? Read() => Parse(IsSplit ? $"{Cell(_date)} {Cell(_time)}" : Cell(_time), _time);

    /// <summary>
    /// Another time of the current row, such as its drop-off. A bare time of day is the next such after the start.
    /// </summary>
    public RowTime? ReadLater(int column, RowTime start)
    {
        var text = Cell(column);
        if (!TimeOfDayText.IsBare(text))
        {
            return Parse(text, column);
        }

        var sameDay = Parse(string.Create(CultureInfo.InvariantCulture, $"{start.Clock:yyyy-MM-dd} {text}"), column);
        return sameDay?.Instant < start.Instant
            ? Parse(string.Create(CultureInfo.InvariantCulture, $"{start.Clock.AddDays(1):yyyy-MM-dd} {text}"), column)
            : sameDay;
    }

    private ReadOnlySpan<char> Cell(int column)
    {
        var isWorkbook = _table.HasSerialDates && _options.TimeFormat != TimeFormat.Seconds;
        var mayBeSerial = isWorkbook || (_options.TimeFormat == TimeFormat.Excel && _date >= 0);
        if (!mayBeSerial || SerialDates.AsText(_table, column, isDateAlone: column == _date && _date != _time) is not { } text)
        {
            return _table[column];
        }

        if (_options.TimeFormat == TimeFormat.Auto)
        {
            _table.WarnOnce(
                "a bare number is read as Excel's count of days, here and below. For seconds, give --time-format seconds."
            );
        }

        return text;
    }

    private bool IsUtc(int column)
    {
        if (_options.TimesIn is { } stated)
        {
            return stated == TimesIn.Utc;
        }

        // In a city on UTC, both readings are the same.
        var likely = _isZoned ? _table.LikelyClockOf(column) : null;
        if (likely is not null)
        {
            var assumed =
                likely == TimesIn.Utc
                    ? "UTC. If they are local, give --times-in local"
                    : "local. If they are UTC, give --times-in utc";
            _table.WarnOnce($"the file cannot show whether its times are UTC or local, and they are read as {assumed}.");
        }

        return likely == TimesIn.Utc;
    }

    private RowTime? Parse(ReadOnlySpan<char> text, int column)
    {
        if (_parser.Parse(text) is not { } written)
        {
            return null;
        }

        if (written.Offset is null && IsUtc(column))
        {
            written = written with { Offset = TimeSpan.Zero, ShowsNoClock = true };
        }

        if (written.Offset is not { } offset)
        {
            WarnOfDoubts(written);
            return new RowTime(_clock.FromLocal(written.Clock), written.Clock);
        }

        var stated = new DateTimeOffset(written.Clock.Ticks, offset);
        var inCity = _isZoned ? TimeZoneInfo.ConvertTime(stated, _options.TimeZone) : stated;
        var instant = written.ShowsNoClock ? inCity : _clock.FromStated(stated);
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
