using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.TravelTimes;
using static RideGrains.Dispatch.Tests.Plans;
using static RideGrains.Testing.Town;

namespace RideGrains.Dispatch.Tests.TravelTimes;

/// <summary>Plans leave room before a limit in step with how much times vary, and none when they do not.</summary>
public class MarginTests
{
    /// <summary>
    /// With a spread of 0.3, nine drives in ten take at most exp(1.2816 × 0.3 − 0.045) = 1.404 times the expected.
    /// </summary>
    [Theory]
    [InlineData(0, 3000, true)]
    [InlineData(0.3, 2600, true)]
    [InlineData(0.3, 2750, false)]
    public void A_pickup_at_the_wait_limit_is_refused_once_times_vary(double spread, double metres, bool allowed)
    {
        // 268 s of driving vary like sqrt(200 × 268) = 231.5 s, and 268 + 0.404 × 231.5 is the limit and its minute of grace.
        var city = Town.City.With(rules => rules with { KeepShare = 0.9 }).At(Noon, new RoadConditions(1, spread));

        var breach = city.Judge(city.IdleCab(At(0)), OfferOf("+a -a", city.Booking("a", At(metres), At(9000))));

        Assert.Equal(allowed ? Breach.None : Breach.Wait, breach);
    }

    [Theory]
    [InlineData(1.4, true)]
    [InlineData(2, false)]
    public void A_rider_booked_before_the_roads_slowed_goes_direct_while_that_keeps_the_promise(double pace, bool allowed)
    {
        var booking = Town.City.Booking("a", At(0), At(9000));
        var city = Town.City.At(Noon, new RoadConditions(pace, Spread: 0.4));

        Assert.Equal(allowed ? Breach.None : Breach.Detour, city.Judge(city.IdleCab(At(0)), OfferOf("+a -a", booking)));
    }

    [Theory]
    [InlineData(1.2)]
    [InlineData(1.6)]
    [InlineData(3)]
    public void The_most_driving_within_a_time_fills_it_exactly(double factor)
    {
        var margin = new Margin(factor);
        for (var seconds = 10.0; seconds < 5000; seconds *= 1.3)
        {
            var driving = margin.DrivingWithin(seconds);
            Assert.Equal(seconds, driving + margin.PaddingFor(driving), tolerance: 1e-6);
        }
    }
}
