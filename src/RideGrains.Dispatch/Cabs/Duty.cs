using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch.Cabs;

/// <summary>What the passing of time, and a driver's absence, ask of a cab.</summary>
public static class Duty
{
    /// <summary>After this long with no word, riders aboard are taken to have arrived as planned, so that their rides end.</summary>
    public static readonly TimeSpan Abandonment = TimeSpan.FromHours(1);

    /// <summary>When the cab's next stop is served without a driver's word; null when it never is.</summary>
    public static DateTimeOffset? SelfServiceAt(City city, CabPlan plan)
    {
        if (plan.HasDriver())
        {
            return plan.OnDuty || plan.Stops.Length == 0 ? null : plan.HeardAt + Abandonment;
        }

        return StopService.NextStopAt(city, plan);
    }

    /// <summary>When the driver counts as silent; null when that cannot happen.</summary>
    public static DateTimeOffset? SilentAt(City city, CabPlan plan) =>
        plan.OnDuty && city.Dispatch.SilenceSeconds is { } seconds ? plan.HeardAt?.AddSeconds(seconds) : null;

    /// <summary>When somebody should next wake the cab.</summary>
    public static DateTimeOffset? DueAt(City city, CabPlan plan) => SilentAt(city, plan) ?? SelfServiceAt(city, plan);

    /// <summary>Takes a cab off duty. It keeps the riders aboard and gives back the others.</summary>
    public static (CabPlan Plan, Notice[] GivenBack) SignOff(CabPlan plan)
    {
        var waiting = Array.FindAll(plan.Passengers, passenger => passenger.Boarded is null);
        var rest = waiting.Aggregate(plan, (left, passenger) => left.Without(passenger.Rider.Id));
        return (
            rest with
            {
                OnDuty = false,
                HeadTo = null,
                Version = plan.Version + 1,
            },
            Array.ConvertAll(waiting, passenger => Notices.About(plan, passenger, RidePhase.Waiting))
        );
    }
}
