using RideGrains.Core.Matching;
using RideGrains.Core.Pricing;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch.Cabs;

/// <summary>A stop that has been made.</summary>
/// <param name="Plan">The plan after it, anchored at the stop.</param>
/// <param name="Notice">What the stop's own ride is told.</param>
public sealed record ServedStop(Stop Stop, CabPlan Plan, Notice Notice);

/// <summary>Boards and drops riders, and settles fares and pay.</summary>
public static class StopService
{
    /// <summary>When the next stop is expected; null without one.</summary>
    public static DateTimeOffset? NextStopAt(City city, CabPlan plan) =>
        plan.Stops is [var next, ..]
            ? plan.Anchor.Time.AddSeconds(city.LegTo(next.Kind, plan.Anchor.Place, plan.PlaceOf(next)).Seconds)
            : null;

    /// <summary>The plan with a stop moved first, or null unless it is next or shares the next stop's place and fits.</summary>
    public static CabPlan? BringForward(City city, CabPlan plan, Stop stop)
    {
        var ahead = plan.Stops.TakeWhile(other => other != stop).ToList();
        if (ahead.Count == plan.Stops.Length || ahead.Any(other => plan.PlaceOf(other) != plan.PlaceOf(stop)))
        {
            return null;
        }

        var moved = plan with { Stops = [stop, .. plan.Stops.Where(other => other != stop)] };
        return ahead.Count == 0 || new Itinerary(city, moved).Load.Max() <= plan.Seats ? moved : null;
    }

    /// <summary>The cab at its next stop. A time before the booking, or before the run's last stop, is moved up to it.</summary>
    public static Waypoint Arrival(City city, CabPlan plan, DateTimeOffset time)
    {
        var place = plan.PlaceOf(plan.Stops[0]);
        var booked = plan.Passengers[plan.IndexOf(plan.Stops[0].Ride)].Booking.BookedAt;
        var earliest = plan.Run?.LastStop.Time > booked ? plan.Run.LastStop.Time : booked;
        var leg = city.Travel.Between(plan.Anchor.Place, place);
        return new Waypoint(
            place,
            time < earliest ? earliest : time,
            plan.Anchor.OdometerMetres + (leg.IsReachable() ? leg.Metres : 0)
        );
    }

    public static ServedStop ServeNext(City city, CabPlan plan, DateTimeOffset time)
    {
        var (stop, here) = (plan.Stops[0], Arrival(city, plan, time));
        var arrived = WithPayShared(city.Rules.Tariff, plan, here) with { Anchor = here, Revision = plan.Revision + 1 };
        return stop.Kind == StopKind.Pickup ? Board(city, arrived, stop) : Drop(city.Rules.Tariff, arrived, stop);
    }

    private static CabPlan WithPayShared(Tariff tariff, CabPlan plan, Waypoint here)
    {
        if (plan.Run is not { } run)
        {
            return plan;
        }

        var share = tariff.DrivingPay(here.Since(run.LastStop)) / plan.Passengers.Count(rider => rider.Boarded is not null);
        return plan with
        {
            Run = run with { LastStop = here },
            Passengers = Array.ConvertAll(plan.Passengers, rider =>
                rider.Boarded is null ? rider : rider with { PayShare = rider.PayShare + share }
            ),
        };
    }

    private static ServedStop Board(City city, CabPlan plan, Stop stop)
    {
        // The boarding time is behind the cab now, so the stage is worked out with the newcomer aboard.
        var newcomer = plan.IndexOf(stop.Ride);
        Passenger[] passengers = [.. plan.Passengers];
        passengers[newcomer] = passengers[newcomer] with
        {
            Boarded = plan.Anchor,
            PayShare = plan.Run is null ? city.Rules.Tariff.DriverPay(default) : 0,
        };
        var boarded = plan with
        {
            Passengers = passengers,
            Stops = plan.Stops[1..],
            Run = plan.Run ?? new Run(plan.Anchor, plan.Anchor, 0),
            Version = plan.Version + 1,
        };
        var stage = new Itinerary(city, boarded).UpToPickupAt(0);
        boarded = boarded with
        {
            Passengers =
            [
                .. passengers.Select(
                    (passenger, index) =>
                        passenger.Boarded is null
                            ? passenger
                            : passenger with
                            {
                                Shared = plan.Run is not null,
                                Stages =
                                [
                                    .. passenger.Stages,
                                    new Stage(
                                        plan.Anchor.Time,
                                        passenger.Standing(),
                                        passenger.Rider.StandingAfter(stage.Ridden(index)),
                                        Planned: false
                                    ),
                                ],
                            }
                ),
            ],
        };
        return new ServedStop(stop, boarded, Notices.ForPassengers(city, boarded)[newcomer]);
    }

    private static ServedStop Drop(Tariff tariff, CabPlan plan, Stop stop)
    {
        if (plan is not { Run: { } run } || plan.Find(stop.Ride) is not { Boarded: { } boarded } passenger)
        {
            throw new InvalidOperationException("A drop-off comes before its pickup.");
        }

        // The last rider of a run takes what rounding has left, so that the shares add up to the run's pay.
        var rest = plan.Without(stop.Ride);
        var last = rest.SeatsTaken() == 0;
        var pay = last
            ? Money.ToCents(tariff.DriverPay(plan.Anchor.Since(run.Start))) - run.PaidCents
            : Money.ToCents(passenger.PayShare);
        var standing = passenger.Rider.StandingAfter(plan.Anchor.Since(boarded));
        var notice = Notices.About(plan, passenger, RidePhase.Completed) with
        {
            Fare = passenger.Booking.Promising(standing.Fare).PromisedFare,
            PickupAt = boarded.Time,
            DropoffAt = plan.Anchor.Time,
            Stages = passenger.Stages,
            Detour = standing.Detour,
            Shared = passenger.Shared,
            DriverPayCents = pay,
        };
        return new ServedStop(stop, rest with { Run = last ? null : run with { PaidCents = run.PaidCents + pay } }, notice);
    }
}
