using RideGrains.Core.Matching;
using RideGrains.Core.Matching.Search;
using RideGrains.Testing.Matching;

namespace RideGrains.Matchers.Tests;

public class OrderedMatcherTests
{
    [Theory]
    [InlineData(3, 90, 20)]
    [InlineData(4, 12, 50)]
    public void Both_orders_give_the_routes_of_the_plain_list(int capacity, int riders, int seeds)
    {
        for (var seed = 0; seed < seeds; seed++)
        {
            var batch = RandomBatches.Of(seed, riders, capacity);
            var plain = new PlainMethods(batch);
            PlanAssert.Same(plain, plain.Ordered(cab => cab.Profit), OrderedMatcher.ByProfit.Match(batch));
            PlanAssert.Same(plain, plain.Ordered(cab => -Metres(batch, cab)), OrderedMatcher.ByDistance.Match(batch));
        }
    }

    private static double Metres(Batch batch, PlainCab cab)
    {
        var places = Array.ConvertAll(cab.Order, stop => batch.Riders[cab.Members[stop / 2]].PlaceOf(StopNumber.KindOf(stop)));
        return places.Zip(places.Skip(1), batch.Travel.Between).Sum(leg => leg.Metres);
    }
}
