using RideGrains.Core.Pricing;
using RideGrains.Core.Travel;

namespace RideGrains.Core.Tests.Pricing;

public class TariffTests
{
    private static readonly Leg TwoMilesInTenMinutes = new(2 * 1609.344, 600);

    [Fact]
    public void Solo_fare_adds_base_distance_and_time()
    {
        // 2.50 + 3.58 + 3.50.
        Assert.Equal(9.58, new Tariff().SoloFare(TwoMilesInTenMinutes), precision: 9);
    }

    [Fact]
    public void Driver_keeps_three_quarters_of_the_metered_run()
    {
        Assert.Equal(7.185, new Tariff().DriverPay(TwoMilesInTenMinutes), precision: 9);
        Assert.Equal(5.31, new Tariff().DrivingPay(TwoMilesInTenMinutes), precision: 9);
    }

    [Fact]
    public void Discount_grows_with_both_detours()
    {
        // 10%, tan 45° of a quarter more distance, and a fifth of half as much time again.
        var detour = Detour.Of(new Leg(1250, 150), new Leg(1000, 100));
        Assert.Equal(0.45, new DiscountPolicy(45, 0.1, 0.2).DiscountFor(detour), precision: 9);
    }

    [Fact]
    public void A_ride_shorter_than_the_fastest_path_has_no_negative_detour()
    {
        Assert.Equal(0, Detour.Of(new Leg(900, 150), new Leg(1000, 100)).Distance);
    }
}
