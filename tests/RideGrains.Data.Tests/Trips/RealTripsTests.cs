using RideGrains.Core.Matching;
using RideGrains.Data.Trips;

namespace RideGrains.Data.Tests.Trips;

public class RealTripsTests
{
    [Fact]
    public void Every_row_of_the_evening_hour_is_a_request_or_is_counted()
    {
        var source = new TripSource([RealData.PathOf("trips/yellow_2015-12-01_1900-2000.csv")]);
        var requests = source.Admit(new RideRules(), TravelLoader.Open(RealData.PathOf("manhattan"))).Count();

        Assert.Equal(23_728, requests + source.Skipped.Total);
        Assert.Equal(20_343, requests);
    }
}
