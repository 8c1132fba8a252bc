using RideGrains.Contracts;
using RideGrains.Dispatch.Rides;
using static RideGrains.Testing.Town;

namespace RideGrains.Grains.Tests.Pricing;

/// <summary>
/// At the old prices a kilometre is metered at 1.6956 and costs 4.1956 alone: 3.78 pooled, and 3.15 for the driver. At the new
/// ones it is metered at 10 and costs 20.
/// </summary>
public class PricesGrainTests
{
    private static readonly PriceChange Dearer = new()
    {
        BaseFare = 10,
        PerMile = 16.09344,
        PerMinute = 0,
        Commission = 0.5,
        MinimumDiscount = 0.2,
    };

    [Fact]
    public async Task A_ride_keeps_the_prices_of_its_booking_and_the_next_gets_the_new_ones()
    {
        await using var test = await StartFleet();
        await test.Book("old", At(100), At(1100));
        await Prices(test).Change(Dearer, "ann");
        await test.Deactivate("ride", "prices");

        var old = await DriveOneKilometre(test, "old");
        await test.Book("new", At(1100), At(2100));
        var dearer = await DriveOneKilometre(test, "new");

        Assert.Equal((3.78m, 3.15m), (old.Fare, old.DriverPay));
        Assert.Equal((16m, 10m), (dearer.Fare, dearer.DriverPay));
    }

    [Theory]
    [InlineData("old", "new")]
    [InlineData("new", "old")]
    public async Task Each_riders_part_of_a_shared_run_is_paid_at_that_riders_prices(string firstOut, string lastOut)
    {
        await using var test = await StartFleet();
        await test.Book("old", At(100), At(2100));
        await Prices(test).Change(Dearer, "ann");
        await test.Book("new", At(100), At(2100));
        await test.Rounds();
        await test.Confirm("cab", "old", StopType.Pickup);
        await test.Confirm("cab", "new", StopType.Pickup);

        test.Clock.Advance(TimeSpan.FromSeconds(200));
        await test.Confirm("cab", firstOut, StopType.Dropoff);
        await test.Deactivate("cab");
        await test.Confirm("cab", lastOut, StopType.Dropoff);

        // Each carries one of the two kilometres, and the first aboard the base pay: 0.75 × 4.1956, and 0.5 × 10.
        Assert.Equal((3.15m, 5m), ((await test.View("old")).DriverPay, (await test.View("new")).DriverPay));
    }

    [Fact]
    public async Task An_early_drop_off_is_billed_at_the_prices_of_the_booking()
    {
        await using var test = await StartFleet();
        await test.Book("old", At(100), At(10_100));
        await Prices(test).Change(Dearer, "ann");
        await test.Rounds();
        await test.Confirm("cab", "old", StopType.Pickup);

        test.Clock.Advance(TimeSpan.FromSeconds(100));
        var dropoff = new StopConfirmation
        {
            Ride = "old",
            Type = StopType.Dropoff,
            Position = At(1100).ToPosition(),
        };
        await test.Cab("cab").Confirm(dropoff);

        // The whole 10 km were quoted at 0.9 × 19.456 = 17.51.
        var ride = await test.View("old");
        Assert.Equal((3.78m, 3.15m), (ride.Fare, ride.DriverPay));
        Assert.Equal(("shorter_trip", -13.73m), (ride.Receipt!.Lines[^1].Kind, ride.Receipt.Lines[^1].Amount));
    }

    [Fact]
    public async Task Both_cabs_of_a_breakdown_are_paid_at_the_prices_of_the_booking()
    {
        await using var test = await StartFleet();
        await test.Book("old", At(100), At(2100));
        await test.Rounds();
        await test.Confirm("cab", "old", StopType.Pickup);
        await Prices(test).Change(Dearer, "ann");

        test.Clock.Advance(TimeSpan.FromSeconds(100));
        await test.Grains.GetGrain<IDriverGrain>("cab").BreakDown(new BreakdownReport { Position = At(1100).ToPosition() });
        await test.SignOn("rescue", At(1100));
        var ride = await DriveOneKilometre(test, "old", "rescue");

        // 0.9 × (2.50 + 2 × 1.6956), and two runs of a kilometre.
        Assert.Equal((5.30m, 6.30m, 5.30m), (ride.Fare, ride.DriverPay, ride.Receipt!.Total));
    }

    [Fact]
    public void A_ride_that_was_stored_without_prices_has_those_of_the_settings()
    {
        var booking = City.Booking("released", At(100), At(1100));
        var repriced = new Dispatch.PriceOverrides { BaseFare = 10 }.AppliedTo(City);

        Assert.Equal((10, 2.50), (repriced.Rules.Tariff.BaseFare, repriced.TariffOf(booking).BaseFare));
        Assert.Equal(250, FareLines.Of(repriced, new Ride(null!, booking))[0].Cents);
    }

    [Fact]
    public async Task Rides_that_cost_nothing_are_still_served()
    {
        await using var test = await TestCity.Start();
        await test.Book("paid", At(100), At(2100));
        await Prices(test)
            .Change(
                new PriceChange
                {
                    BaseFare = 0,
                    PerMile = 0,
                    PerMinute = 0,
                },
                "ann"
            );
        await test.Book("free", At(100), At(2100));
        await test.Rounds(20);

        var (paid, free) = (await test.View("paid"), await test.View("free"));
        Assert.Equal((RideStatus.Completed, 5.30m), (paid.Status, paid.Fare));
        Assert.Equal((RideStatus.Completed, 0m, 0m), (free.Status, free.Fare, free.DriverPay));
    }

    private static IPricesGrain Prices(TestCity test) => test.Grains.GetGrain<IPricesGrain>(0);

    private static async Task<TestCity> StartFleet()
    {
        var test = await TestCity.Start(City.With(rules => rules with { Fleet = true, HoldSeconds = 0, SilenceSeconds = null }));
        await test.SignOn("cab", At(100));
        return test;
    }

    private static async Task<RideView> DriveOneKilometre(TestCity test, string ride, string cab = "cab")
    {
        await test.Rounds();
        await test.Confirm(cab, ride, StopType.Pickup);
        test.Clock.Advance(TimeSpan.FromSeconds(100));
        await test.Confirm(cab, ride, StopType.Dropoff);
        return await test.View(ride);
    }
}
