using RideGrains.Simulation.Planning;

namespace RideGrains.Cli.Tests.Planning;

/// <summary>The search on curves whose answer is known, with no replay.</summary>
public class FleetSearchTests
{
    private const int Requests = 10_000;

    [Theory]
    [InlineData(5)]
    [InlineData(150)]
    [InlineData(4000)]
    public void A_smooth_curve_takes_few_trials_from_any_first_guess(int mostAtOnce)
    {
        // 10,000 × exp(-cabs / 50) is 508 at 149 cabs and 498 at 150.
        var (size, tried) = Search(0.95, mostAtOnce, cabs => (long)Math.Round(Requests * Math.Exp(-cabs / 50.0)));

        Assert.Equal(150, size.Cabs);
        Assert.Contains(149, tried);
        Assert.InRange(tried.Count, 2, 11);
        Assert.Contains(tried, cabs => cabs is > 50 and < 100);
        Assert.Contains(tried, cabs => cabs > 165);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(137)]
    [InlineData(9000)]
    public void A_curve_that_is_flat_on_both_sides_does_not_make_it_creep(int needed)
    {
        var (size, tried) = Search(target: 1, mostAtOnce: 300, cabs => cabs < needed ? 1 : 0);

        Assert.InRange(size.Cabs!.Value, needed, needed * 1.006);
        Assert.InRange(tried.Count, 1, 30);
    }

    [Fact]
    public void On_noisy_curves_the_answer_meets_the_target_and_no_smaller_trial_does()
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            var refusals = Enumerable
                .Range(0, Requests + 1)
                .Select(cabs => (long)(9000 * Math.Exp(-cabs / 40.0)) + random.Next(200))
                .ToArray();

            var (size, tried) = Search(0.95, random.Next(1, 500), cabs => refusals[cabs]);

            Assert.Equal(tried.Where(cabs => refusals[cabs] <= 500).Min(), size.Cabs);
            Assert.Contains(size.Cabs!.Value - 1, tried);
            Assert.Equal(tried.Distinct(), tried);
        }
    }

    [Fact]
    public void Refusals_that_no_cab_can_mend_end_the_search_at_once()
    {
        var (size, tried) = Search(0.95, mostAtOnce: 100, _ => 800, reason: "too_many_seats");

        Assert.Single(tried);
        Assert.Null(size.Cabs);
        Assert.Matches(@"more than 92\.0%.*8\.0% too_many_seats", size.Unreachable);
    }

    [Fact]
    public void Otherwise_it_gives_up_only_with_a_cab_for_each_request()
    {
        var (size, tried) = Search(0.95, mostAtOnce: 100, _ => 800, reason: "max_wait");

        Assert.Equal(Requests, tried[^1]);
        Assert.InRange(tried.Count, 2, 10);
        Assert.Matches(@"10,000 cabs, one for each request, serve only 92\.0%.*max_wait", size.Unreachable);
    }

    private static (FleetSize Size, List<int> Tried) Search(
        double target,
        int mostAtOnce,
        Func<int, long> refusals,
        string reason = "cabs_busy"
    )
    {
        var search = new FleetSearch(target, new Demand(Requests, mostAtOnce, []));
        List<int> tried = [];
        while (search.Next() is { Count: > 0 } sizes && tried.Count < 100)
        {
            foreach (var cabs in sizes)
            {
                tried.Add(cabs);
                search.Add(new FleetTrial(cabs, Requests, new Dictionary<string, long> { [reason] = refusals(cabs) }));
            }
        }

        return (search.Result(), tried);
    }
}
