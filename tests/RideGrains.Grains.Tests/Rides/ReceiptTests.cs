using RideGrains.Contracts;
using RideGrains.Core.Pricing;
using RideGrains.Dispatch.Rides;
using static RideGrains.Testing.Town;

namespace RideGrains.Grains.Tests.Rides;

public class ReceiptTests
{
    [Fact]
    public async Task A_receipt_has_the_tariff_the_discount_each_detour_and_an_adjustment()
    {
        await using var test = await TestCity.Start();
        await test.Policy.Pin(40);
        await test.Book("a", At(100), At(4100));
        await test.Book("b", At(1100, 600), At(4100));
        await test.Rounds(25);
        var operators = test.Grains.GetGrain<IOperatorGrain>(0);

        var adjusted = (await operators.Adjust("a", new AdjustOrder { Fare = 5, Note = "Rude driver" }, "ann")).Value!;

        // 4 km in 400 s: 2.50 + 4.449 + 2.333 = 9.282. Fetching b adds 225.6 m: tan 40° × 0.0564 × 9.282 = 0.439.
        (string, decimal)[] expected =
        [
            ("base", 2.50m),
            ("distance", 4.45m),
            ("time", 2.33m),
            ("pooling_discount", -0.93m),
            ("detour_refund", -0.44m),
            ("adjustment", -2.91m),
        ];
        Assert.Equal(expected, adjusted.Receipt!.Lines.Select(line => (line.Kind, line.Amount)));
        Assert.Equal(0.0564, adjusted.Receipt.Lines[4].AddedDetour!.Value, precision: 4);
        Assert.Equal(5, adjusted.Receipt.Total);
    }

    [Fact]
    public async Task A_private_ride_has_no_discount_and_a_cancelled_one_no_receipt()
    {
        await using var test = await TestCity.Start();

        var booked = await test.Book("a", At(100), At(1100), pool: false);
        var cancelled = (await test.Ride("a").Cancel()).Value!;

        Assert.Equal(["base", "distance", "time"], booked.Receipt!.Lines.Select(line => line.Kind));
        Assert.Equal(4.20m, booked.Receipt.Total);
        Assert.Null(cancelled.Receipt);
    }

    [Fact]
    public void A_fare_from_an_unknown_tariff_is_not_split_by_another()
    {
        var booking = City.Booking("released", At(100), At(1100));
        var changed = City.WithRules(rules => rules with { Tariff = new Tariff(BaseFare: 9) });

        var lines = FareLines.Of(changed, new Ride(null!, booking));

        Assert.Equal([new FareLine("solo_fare", 420), new FareLine("pooling_discount", -42)], lines);
    }

    [Fact]
    public async Task Lines_add_up_to_the_fare_at_every_round_while_prices_change_and_riders_cancel()
    {
        await using var test = await TestCity.Start();
        var random = new Random(1);
        var kinds = new HashSet<string>();
        for (var round = 0; round < 40; round++)
        {
            var change = new PriceChange { PerMile = 1 + random.NextDouble(), TimeSlope = random.NextDouble() / 4 };
            await test.Grains.GetGrain<IPricesGrain>(0).Change(change, "ann");
            await test.Book($"{round}", At(random.Next(1500), random.Next(900)), At(random.Next(4000, 5000), random.Next(900)));
            await test.Ride($"{random.Next(3 * (round + 1))}").Cancel();
            await test.Rounds();

            var rides = await Task.WhenAll(Enumerable.Range(0, round + 1).Select(id => test.View($"{id}")));
            foreach (var ride in rides.Where(ride => ride.Status != RideStatus.Cancelled))
            {
                Assert.Equal(ride.Fare ?? ride.FareCeiling, ride.Receipt!.Lines.Sum(line => line.Amount));
                Assert.All(ride.Receipt.Lines.Skip(3), line => Assert.True(line.Amount < 0));
                kinds.UnionWith(ride.Receipt.Lines.Select(line => line.Kind));
            }
        }

        Assert.Contains("detour_refund", kinds);
        Assert.DoesNotContain("solo_fare", kinds);
    }
}
