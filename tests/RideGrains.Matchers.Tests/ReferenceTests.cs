using RideGrains.Core.Matching;
using RideGrains.Testing.Matching;

namespace RideGrains.Matchers.Tests;

/// <summary>The methods on real batches, against the profits of an independent brute-force implementation.</summary>
public class ReferenceTests
{
    /// <param name="tolerance">What ties between equal gains can move, as a share.</param>
    [Theory]
    [InlineData("greedy", 0.002)]
    [InlineData("distance-order", 0.03)]
    [InlineData("profit-order", 0.03)]
    public void The_papers_heuristics_earn_the_reference_profits(string method, double tolerance)
    {
        foreach (var (reference, plan) in Plans(method, reference => reference.File != "hour"))
        {
            var expected = reference.Profits[method.Replace('-', '_')];
            Assert.Equal(expected, plan.Profit, tolerance * expected);
        }
    }

    [Fact]
    public void Improve_earns_99_percent_of_every_optimum()
    {
        foreach (var (reference, plan) in Plans("improve", reference => reference.Profits.ContainsKey("optimum")))
        {
            Assert.InRange(plan.Profit, 0.99 * reference.Profits["optimum"], reference.Profits["optimum"] + 0.005);
        }
    }

    [Fact]
    public void Exact_proves_the_optima_to_the_cent()
    {
        // A whole minute with three seats and no limits takes too long for a test.
        static bool IsQuick(ReferenceCase reference) =>
            reference.Profits["riders"] < 100 || reference.Rules.Capacity == 2 || reference.Rules.MaxWaitSeconds is not null;

        foreach (var (reference, plan) in Plans("exact", IsQuick))
        {
            Assert.Equal(reference.Profits["optimum"], plan.Profit, tolerance: 0.005);
            Assert.True(plan.Optimal);
        }
    }

    private static List<(ReferenceCase, Plan)> Plans(string method, Func<ReferenceCase, bool> where)
    {
        var data = RealData.PathOf("");
        var plans = RealBatches
            .Cases(data)
            .Where(where)
            .Select(reference =>
            {
                var batch = RealBatches.Load(data, reference.File, reference.Rules);
                var plan = MatcherCatalog.Named(method).Match(batch, TestContext.Current.CancellationToken);
                PlanAssert.Valid(batch, plan);
                return (reference, plan);
            })
            .ToList();
        Assert.True(plans.Count >= 8);
        return plans;
    }
}
