using RideGrains.Core.Matching;
using RideGrains.Dispatch.Learning;
using RideGrains.Matchers;
using RideGrains.Matchers.Pairing;
using RideGrains.Studies.Sir;

namespace RideGrains.Studies.Tests.Sir;

public class SirStudyTests
{
    private static readonly StudyInput Input = SmallInput.Of(80, rules: new RideRules { Capacity = 2 });
    private static readonly Rider[] Riders =
    [
        .. Input.Minutes.SelectMany(minute => minute.Trips).Select(trip => Input.RiderOf(trip, new Acceptance(1))),
    ];

    [Theory]
    [InlineData(null)]
    [InlineData(0.0)]
    [InlineData(0.6)]
    public void Pair_profits_equal_those_of_matching_from_scratch(double? gamma)
    {
        var random = new Random(1);
        var rules = Input.Rules with { Sir = gamma is { } margin ? new SirRule(margin) : null };
        var batch = new Batch(Input.Travel, rules, Riders.Select((rider, at) => rider with { Seats = at % 9 == 0 ? 2 : 1 }));
        var profits = new PairProfits(batch, default);
        for (var trial = 0; trial < 10; trial++)
        {
            bool[] customers = [.. Riders.Select(_ => random.Next(2) == 0)];
            bool[] pooling = [.. Riders.Select(_ => random.Next(2) == 0)];
            var riding = batch
                .Riders.Select((rider, at) => rider with { Pool = pooling[at] })
                .Where((rider, at) => rider.Pool || customers[at]);
            Assert.Equal(
                MatcherCatalog.Named("pairs").Match(new Batch(Input.Travel, rules, riding)).Profit,
                profits.Profit(customers, pooling),
                1e-6
            );
        }
    }

    [Fact]
    public void Riders_join_and_pool_with_the_models_probabilities()
    {
        // With α = 4 a quarter of the customers pool. At c_in = 760 and γ = 0.79 the others flip with 2 × 0.8 / 4 = 0.4.
        var crowd = Enumerable.Range(0, 20_000).Select(id => Riders[0] with { Id = $"{id}", DetourSensitivity = 4 });
        var response = new RiderResponse(new Batch(Input.Travel, Input.Rules, crowd), new Draws(1));
        bool[] pooling = [.. response.Pooling];
        double Share(bool customer) =>
            pooling.Where((_, at) => response.Customers[at] == customer).Average(pools => pools ? 1.0 : 0);

        Assert.Equal(0.6, response.Customers.Average(customer => customer ? 1.0 : 0), 0.015);
        Assert.Equal(0.25, Share(customer: true), 0.015);
        Assert.Equal(0, Share(customer: false));
        response.WinOver(pooling, 0, 0.79, 760);
        Assert.Equal(0.25 + 0.75 * 0.4, Share(customer: true), 0.015);
        Assert.Equal(0.2, Share(customer: false), 0.015);
    }

    [Fact]
    public void Growth_accumulates_and_sir_alone_never_adds_profit()
    {
        var curves = SirStudy.Run(Input, SirReading.PerDetour, 2, new JobRunner());
        var lines = curves.Points.GroupBy(point => point.CIn).Concat(curves.Points.GroupBy(point => point.Gamma));
        Assert.All(lines, line => Assert.Equal(line.Select(point => point.Growth).Order(), line.Select(point => point.Growth)));
        Assert.All(curves.Points.Where(point => point.CIn == 0), point =>
            Assert.InRange(point.Profit, 0, curves.Baseline + 1e-6)
        );
        Assert.True(curves.Points[^1].Growth > 0.2);
    }

    [Fact]
    public void Needed_growth_is_read_between_the_points()
    {
        var curves = new SirCurves(100, [new(0, 0, 98, 0), new(0, 100, 102, 0.04), new(0.5, 0, 80, 0), new(0.5, 100, 120, 0.2)]);
        Assert.Equal(0.02, curves.BreakEvenGrowth!.Value, 1e-6);
        Assert.Equal(0.15, curves.GrowthFor(0.5, 0.1)!.Value, 1e-6);
        Assert.Equal(0.1, curves.GrowthWithMarginFor(gain: 0)!.Value, 1e-6);
        Assert.Equal((100, 0.5), (curves.LeastGainfulCIn, curves.BestGammaAtHighestCIn));
        Assert.Null((curves with { Baseline = 120 }).LeastGainfulCIn);
        Assert.Null(curves.GrowthFor(0, 0.1));
        Assert.Equal(102, curves.BestProfitWithin(0.05), 1e-6);
        Assert.Equal(110, curves.BestProfitWithin(0.15), 1e-6);
        Assert.Null((curves with { Baseline = 121 }).BreakEvenGrowth);
        Assert.Equal(0, (curves with { Baseline = 98 }).BreakEvenGrowth);
    }

    [Fact]
    public void A_long_file_is_cut_to_its_busiest_hour()
    {
        var minutes = Enumerable
            .Range(0, 200)
            .Select(at => new Minute(
                DateTimeOffset.UnixEpoch.AddMinutes(at),
                [.. Input.Minutes[0].Trips.Take(at is >= 90 and < 150 ? 2 : 1)]
            ));
        Assert.Equal(120, SirStudy.Narrow(Input with { Minutes = [.. minutes] }).Requests);
    }
}
