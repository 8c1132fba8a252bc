using RideGrains.Core;
using RideGrains.Core.Matching;
using RideGrains.Core.Pricing;
using RideGrains.Core.Travel;
using RideGrains.Dispatch.Learning;

namespace RideGrains.Dispatch.Tests.Learning;

public class AcceptanceTests
{
    private static readonly Rider TwoMiles = new("r", default, default, new Leg(2 * 1609.344, 600), 9.58, new DiscountPolicy());
    private static readonly string[] Ids = [.. Enumerable.Range(0, 10_000).Select(number => $"r{number}")];

    [Theory]
    [InlineData(4.78, true)]
    [InlineData(4.80, false)]
    public void A_rider_pools_when_the_discount_for_a_mile_covers_its_cost(double sensitivity, bool pools)
    {
        // tan 45° × $9.58 / 2 miles = $4.79.
        Assert.Equal(pools, new Acceptance(1).Pools(TwoMiles with { DetourSensitivity = sensitivity }, 45));
    }

    [Fact]
    public void Sensitivities_fill_zero_to_five_evenly_and_follow_the_seed()
    {
        var dollars = Ids.CountBy(id => (int)new Acceptance(1).DrawSensitivity(id)).ToDictionary();
        Assert.Equal([0, 1, 2, 3, 4], dollars.Keys.Order());
        Assert.All(dollars.Values, count => Assert.InRange(count, 1850, 2150));
        Assert.NotEqual(new Acceptance(1).DrawSensitivity("r1"), new Acceptance(2).DrawSensitivity("r1"));
    }

    [Fact]
    public void A_stated_sensitivity_is_kept()
    {
        var trip = new Trip("r", default, default, default) { DetourSensitivity = 9 };
        Assert.Equal(9, new Acceptance(1).WithSensitivity(trip).DetourSensitivity);
    }

    [Theory]
    [InlineData(5, 0.2)]
    [InlineData(30, 0.35)]
    [InlineData(60, 0.8)]
    [InlineData(85, 0.8)]
    public void A_table_gives_its_share_between_and_beyond_its_rows(double theta, double share)
    {
        var acceptance = new Acceptance(1, new AcceptanceTable([(60, 0.8), (20, 0.2)]));
        Assert.Equal(share, Ids.Average(id => acceptance.Pools(TwoMiles with { Id = id }, theta) ? 1.0 : 0), tolerance: 0.015);
    }

    [Theory]
    [InlineData(20, 0.6, "twice")]
    [InlineData(30, 0.4, "falls at 30")]
    [InlineData(30, 60, "share 60")]
    [InlineData(91, 1, "angle 91")]
    [InlineData(30, double.NaN, "share NaN")]
    public void A_bad_row_is_named(double theta, double share, string named)
    {
        Assert.Contains(named, Assert.Throws<BadInputException>(() => new AcceptanceTable([(20, 0.5), (theta, share)])).Message);
    }
}
