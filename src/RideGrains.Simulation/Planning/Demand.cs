using RideGrains.Data;
using RideGrains.Data.Shifts;
using RideGrains.Data.Trips;

namespace RideGrains.Simulation.Planning;

/// <summary>A stretch of time in which the service runs.</summary>
public readonly record struct ServicePeriod(DateTimeOffset From, DateTimeOffset To)
{
    internal double HoursWithin(ShiftPeriod shift)
    {
        var from = shift.From > From ? shift.From : From;
        var to = shift.To < To ? shift.To.Value : To;
        return Math.Max(0, (to - from).TotalHours);
    }
}

/// <summary>What a plan knows of the trips before it replays them.</summary>
/// <param name="MostAtOnce">The most trips that would be under way together, if each left at once and drove straight.</param>
/// <param name="Periods">From the first request to the last, without the long pauses.</param>
public sealed record Demand(long Requests, int MostAtOnce, IReadOnlyList<ServicePeriod> Periods)
{
    /// <summary>A longer time with no request is taken for a night, or for days that the file leaves out.</summary>
    private static readonly TimeSpan LongestPause = TimeSpan.FromHours(4);

    /// <summary>The time that a fleet is on duty while the service runs.</summary>
    public double CabHoursOf(IReadOnlyList<FleetCab> fleet) => fleet.Sum(cab => Periods.Sum(period => HoursOnDuty(cab, period)));

    /// <param name="trips">In time order.</param>
    public static Demand Of(IEnumerable<AdmittedTrip> trips, CancellationToken cancellation)
    {
        var requests = 0L;
        var mostAtOnce = 0;
        PriorityQueue<DateTimeOffset, DateTimeOffset> arrivals = new();
        List<ServicePeriod> periods = [];
        foreach (var admitted in trips)
        {
            cancellation.ThrowIfCancellationRequested();
            var time = admitted.Trip.Time;
            while (arrivals.Count > 0 && arrivals.Peek() <= time)
            {
                arrivals.Dequeue();
            }

            var arrival = time.AddSeconds(admitted.Rider.Direct.Seconds);
            arrivals.Enqueue(arrival, arrival);
            mostAtOnce = Math.Max(mostAtOnce, arrivals.Count);
            requests++;
            Include(periods, time);
        }

        return new Demand(requests, mostAtOnce, periods);
    }

    private double HoursOnDuty(FleetCab cab, ServicePeriod period)
    {
        var shifts = cab.Shift?.Periods(Periods[0].From) ?? [new ShiftPeriod(period.From, To: null)];
        return shifts.TakeWhile(shift => shift.From < period.To).Sum(period.HoursWithin);
    }

    private static void Include(List<ServicePeriod> periods, DateTimeOffset time)
    {
        if (periods is [.., var last] && time - last.To <= LongestPause)
        {
            periods[^1] = last with { To = time };
        }
        else
        {
            periods.Add(new ServicePeriod(time, time));
        }
    }
}
