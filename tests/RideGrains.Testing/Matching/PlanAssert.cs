using RideGrains.Core.Matching;
using Xunit;

namespace RideGrains.Testing.Matching;

/// <summary>Checks plans by the plain twins.</summary>
public static class PlanAssert
{
    /// <summary>Every rider is served once, and each route keeps every rule and earns what it says.</summary>
    public static void Valid(Batch batch, Plan plan)
    {
        Assert.Equal(
            batch.Riders,
            plan.Routes.SelectMany(route => route.Riders).OrderBy(rider => rider.Id, StringComparer.Ordinal)
        );
        var plain = new PlainRoutes(batch);
        foreach (var route in plan.Routes)
        {
            var ids = route.Riders.Select(rider => rider.Id).ToList();
            int[] order = [.. route.Stops.Select(stop => 2 * ids.IndexOf(stop.Ride) + (stop.Kind == StopKind.Pickup ? 0 : 1))];
            var profit = plain.ProfitOf([.. route.Riders], order);
            Assert.True(profit is not null, $"The route {Text(route.Stops)} breaks a rule.");
            Assert.Equal(profit.Value, route.Profit, tolerance: 1e-9);
            Assert.Equal(route.Profit, route.Fares.Sum() - batch.Rules.Tariff.DriverPay(route.Driven), tolerance: 1e-9);
            Assert.Equal(ids, route.Stops.Where(stop => stop.Kind == StopKind.Pickup).Select(stop => stop.Ride));
        }
    }

    /// <summary>The plan has the very routes of a plain method.</summary>
    public static void Same(PlainMethods plain, List<PlainCab> expected, Plan plan)
    {
        Assert.Equal(expected.OrderBy(cab => cab.Members[0]).Select(cab => Text(plain.StopsOf(cab))), Texts(plan));
        Assert.Equal(expected.Sum(cab => cab.Profit), plan.Profit, tolerance: 1e-6);
    }

    /// <summary>Each route as text, such as <c>+a +b -a -b</c>.</summary>
    public static string[] Texts(Plan plan) => [.. plan.Routes.Select(route => Text(route.Stops))];

    private static string Text(IEnumerable<Stop> stops) =>
        string.Join(' ', stops.Select(stop => (stop.Kind == StopKind.Pickup ? "+" : "-") + stop.Ride));
}
