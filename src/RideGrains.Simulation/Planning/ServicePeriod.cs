using RideGrains.Data.Shifts;

namespace RideGrains.Simulation.Planning;

/// <summary>A stretch of time in which the service runs.</summary>
public readonly record struct ServicePeriod(DateTimeOffset From, DateTimeOffset To)
{
    internal ServicePeriod Including(DateTimeOffset time) => new(time < From ? time : From, time > To ? time : To);

    internal double HoursWithin(ShiftPeriod shift)
    {
        var from = shift.From > From ? shift.From : From;
        var to = shift.To < To ? shift.To.Value : To;
        return Math.Max(0, (to - from).TotalHours);
    }
}
