using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Testing;

/// <summary>
/// A town on the equator whose figures can be worked out by hand: straight lines at 10 m/s, and 2 km zones from the origin.
/// </summary>
public static class Town
{
    public static DateTimeOffset Noon { get; } = new(2026, 3, 2, 12, 0, 0, TimeSpan.Zero);

    /// <summary>The live defaults, with greedy alone.</summary>
    public static City City { get; } =
        new(
            new StraightLineTravel(Circuity: 1, SpeedKmh: 36),
            new RideRules
            {
                MaxWaitSeconds = 300,
                MaxDetour = 0.5,
                Sir = new SirRule(),
            },
            new DispatchRules(),
            new GridZones(),
            new GreedyMatcher(),
            TimeZoneInfo.Utc
        );

    /// <summary>Metres east of the origin, and north of a line just inside the first row of zones.</summary>
    public static GeoPoint At(double east, double north = 0) =>
        new((north + 100) / GeoPoint.MetresPerDegree, east / GeoPoint.MetresPerDegree);

    public static City With(this City city, Func<DispatchRules, DispatchRules> change) =>
        city with
        {
            Dispatch = change(city.Dispatch),
        };

    public static City WithRules(this City city, Func<RideRules, RideRules> change) => city with { Rules = change(city.Rules) };

    public static City WithFleet(this City city) => city.With(rules => rules with { Fleet = true });

    /// <summary>A ride booked at <see cref="Noon"/>.</summary>
    public static Booking Booking(
        this City city,
        string id,
        GeoPoint pickup,
        GeoPoint dropoff,
        int seats = 1,
        bool pool = true,
        double alpha = 0,
        int wheelchairs = 0
    )
    {
        var trip = new Trip(id, Noon, pickup, dropoff)
        {
            Seats = seats,
            Wheelchairs = wheelchairs,
            Pool = pool,
            DetourSensitivity = alpha,
        };
        return city.Rules.TryAdmit(trip, city.Travel, out var rider, out var fault)
            ? new Booking(rider, Noon, new Ticket(city.Zones.ZoneOf(pickup), 0, 0)) { Currency = city.Currency }
            : throw new ArgumentException($"The trip is {fault}.");
    }
}
