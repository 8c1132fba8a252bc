using RideGrains.Data.Trips;

namespace RideGrains.Data.Shifts;

/// <summary>One end of a shift, as a fleet file wrote it.</summary>
/// <param name="Date">Null for a bare time of day.</param>
/// <param name="Offset">Null on the clock of the trips.</param>
internal readonly record struct ShiftTime(DateTime? Date, TimeSpan TimeOfDay, TimeSpan? Offset)
{
    /// <param name="day">For a time without a date of its own.</param>
    public DateTimeOffset On(DateTime day, FileClock clock)
    {
        var shown = DateTime.SpecifyKind((Date ?? day) + TimeOfDay, DateTimeKind.Unspecified);
        return Offset is { } offset ? new DateTimeOffset(shown, offset) : clock.InstantOf(shown);
    }
}
