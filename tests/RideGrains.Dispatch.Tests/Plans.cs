using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch.Tests;

/// <summary>Short ways to build and drive cab plans.</summary>
internal static class Plans
{
    public static CabPlan IdleCab(this City city, GeoPoint at, int seats = 3) =>
        new("cab", seats, new Waypoint(city.Travel.Snap(at)!.Value, Town.Noon, 0)) { HeardAt = Town.Noon };

    /// <param name="stops">Such as <c>+a +b -a -b</c>.</param>
    public static Offer OfferOf(string stops, params Booking[] bookings) =>
        new(
            "cab",
            bookings,
            [.. stops.Split(' ').Select(stop => new Stop(stop[1..], stop[0] == '+' ? StopKind.Pickup : StopKind.Dropoff))]
        );

    public static Breach Judge(this City city, CabPlan plan, Offer offer) => Guarantee.Judge(city, plan, offer).Breach;

    public static CabPlan Taking(this City city, CabPlan plan, Offer offer)
    {
        var verdict = Guarantee.Judge(city, plan, offer);
        Assert.Equal(Breach.None, verdict.Breach);
        return verdict.Plan;
    }

    public static ServedStop Next(this City city, CabPlan plan) =>
        StopService.ServeNext(city, plan, plan.NextStopAt(city)!.Value);

    /// <summary>Drives every stop on time, and gives the riders' last updates.</summary>
    public static List<PassengerUpdate> Finish(this City city, CabPlan plan)
    {
        List<PassengerUpdate> bills = [];
        while (plan.Stops.Length > 0)
        {
            var served = city.Next(plan);
            plan = served.Plan;
            bills.AddRange(served.Stop.Kind == StopKind.Dropoff ? [served.Update] : []);
        }

        return bills;
    }
}
