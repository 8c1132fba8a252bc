using RideGrains.Data;
using RideGrains.Data.Shifts;
using RideGrains.Data.Trips;
using RideGrains.Dispatch.Reservations;
using RideGrains.Dispatch.Service;
using RideGrains.Simulation.Replay;

namespace RideGrains.Simulation.Planning;

/// <summary>What a plan knows of the trips before it replays them.</summary>
/// <param name="MostAtOnce">The most trips that would be under way together, if each left at once and drove straight.</param>
/// <param name="Periods">From the first request to the last, without the long pauses.</param>
public sealed record Demand(long Requests, int MostAtOnce, IReadOnlyList<ServicePeriod> Periods)
{
    /// <summary>A longer time with no request is taken for a night, or for days that the file leaves out.</summary>
    private static readonly TimeSpan LongestPause = TimeSpan.FromHours(4);

    /// <summary>The time that a fleet is on duty while the service runs.</summary>
    public double CabHoursOf(IReadOnlyList<FleetCab> fleet) => fleet.Sum(cab => Periods.Sum(period => HoursOnDuty(cab, period)));

    /// <summary>
    /// A trip that is booked ahead counts at the time of its wish. One outside the areas or hours needs no cab.
    /// </summary>
    public static Demand Of(IEnumerable<AdmittedTrip> trips, ServiceAreas areas, CancellationToken cancellation)
    {
        var requests = 0L;
        var underWay = new CabTimeTally();
        SortedDictionary<long, ServicePeriod> byHour = [];
        foreach (var admitted in trips)
        {
            cancellation.ThrowIfCancellationRequested();
            var time = admitted.Trip.Wish() ?? admitted.Trip.Time;
            requests++;
            if (!areas.AreOpen(admitted.Trip.Pickup, admitted.Trip.Dropoff, time))
            {
                continue;
            }

            var hour = time.UtcTicks / TimeSpan.TicksPerHour;
            byHour[hour] = byHour.GetValueOrDefault(hour, new ServicePeriod(time, time)).Including(time);
            underWay.Add(time, time.AddSeconds(admitted.Rider.Direct.Seconds));
        }

        var mostAtOnce = underWay.ByMinute.Select(minute => minute.Cabs).DefaultIfEmpty().Max();
        return new Demand(requests, (int)Math.Ceiling(mostAtOnce), Joined(byHour.Values));
    }

    private double HoursOnDuty(FleetCab cab, ServicePeriod period)
    {
        var shifts = cab.Shift?.Periods(Periods[0].From) ?? [new ShiftPeriod(period.From, To: null)];
        return shifts.TakeWhile(shift => shift.From < period.To).Sum(period.HoursWithin);
    }

    private static List<ServicePeriod> Joined(IEnumerable<ServicePeriod> inOrder)
    {
        List<ServicePeriod> joined = [];
        foreach (var period in inOrder)
        {
            if (joined is [.., var last] && period.From - last.To <= LongestPause)
            {
                joined[^1] = last.Including(period.To);
            }
            else
            {
                joined.Add(period);
            }
        }

        return joined;
    }
}
