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

    public static Breach Judge(this City city, CabPlan plan, Offer offer) => Guarantee.Consider(city, plan, offer, out _);

    public static CabPlan Taking(this City city, CabPlan plan, Offer offer)
    {
        Assert.Equal(Breach.None, Guarantee.Consider(city, plan, offer, out var accepted));
        return accepted;
    }

    public static ServedStop Next(this City city, CabPlan plan) =>
        StopService.ServeNext(city, plan, StopService.NextStopAt(city, plan)!.Value);

    /// <summary>Drives every stop on time, and gives the riders' last notices.</summary>
    public static List<Notice> Finish(this City city, CabPlan plan)
    {
        List<Notice> bills = [];
        while (plan.Stops.Length > 0)
        {
            (var stop, plan, var notice) = city.Next(plan);
            bills.AddRange(stop.Kind == StopKind.Dropoff ? [notice] : []);
        }

        return bills;
    }
}
