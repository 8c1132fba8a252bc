using RideGrains.Data.Tables;
using RideGrains.Data.Trips;

namespace RideGrains.Data.Shifts;

/// <summary>The shift of each row of a fleet file.</summary>
internal sealed class ShiftColumns(Table table, TimeFormat format)
{
    private static readonly Column From = new("from", "shift_from", "shift_start");
    private static readonly Column To = new("to", "shift_to", "shift_end");

    /// <summary>Null for a cab that is always on duty.</summary>
    public Shift? Read()
    {
        var from = ReadTime(From);
        var to = ReadTime(To);
        if (from is { } start && to is { } end)
        {
            CheckOrder(start, end);
        }

        return from is null && to is null ? null : new Shift(from, to);
    }

    private void CheckOrder(ShiftTime from, ShiftTime to)
    {
        if (from.Date.HasValue != to.Date.HasValue)
        {
            throw table.Error("from and to must both have a date, or both be times of day.");
        }

        if (from.Offset.HasValue != to.Offset.HasValue)
        {
            throw table.Error("from and to must both have an offset, or neither.");
        }

        var length = to.On(DateTime.UnixEpoch, FileClock.Utc) - from.On(DateTime.UnixEpoch, FileClock.Utc);
        var passesMidnight = from.Date is null && length < TimeSpan.Zero;
        if (length <= TimeSpan.Zero && !passesMidnight)
        {
            throw table.Error("a shift must end after it starts. Leave from and to empty for a cab that is always on duty.");
        }
    }

    private ShiftTime? ReadTime(Column field)
    {
        var column = table.Find(field);
        var text = table[column];
        if (text.IsEmpty)
        {
            return null;
        }

        if (TimeOfDayText.IsBare(text) && TimeOfDayText.TryParse(new TextScanner(text), out var timeOfDay, out var offset))
        {
            return new ShiftTime(Date: null, timeOfDay, offset);
        }

        if (new TimeParser(format, () => DateOrder.Of(table, column)).Parse(text) is { } written)
        {
            return new ShiftTime(written.Clock.Date, written.Clock.TimeOfDay, written.Offset);
        }

        throw table.Error(
            $"{table.Columns[column]} must be a time such as 06:30 or 2026-03-02 06:30, not '{Table.Excerpt(text)}'."
        );
    }
}
