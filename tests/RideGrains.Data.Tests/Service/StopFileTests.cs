using RideGrains.Core;
using RideGrains.Core.Travel;
using RideGrains.Data.Service;
using RideGrains.Dispatch.Service;

namespace RideGrains.Data.Tests.Service;

public sealed class StopFileTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    [Fact]
    public void Of_a_GTFS_list_only_the_places_where_vehicles_stop_are_read()
    {
        var path = _folder.Write(
            "stops.txt",
            """
            stop_id,stop_code,stop_name,stop_lat,stop_lon,location_type,wheelchair_boarding
            S,,Gare,43.7384,7.4196,1,
            007,12,"Gare,
            quai A",43.7385,7.4197,0,2
            N,,,,,3,
            8,13,,43.74,7.42,,1
            """
        );

        Assert.Equal(
            [
                new FixedStop("007", "Gare, quai A", new GeoPoint(43.7385, 7.4197)) { TakesWheelchairs = false },
                new FixedStop("8", "Stop 8", new GeoPoint(43.74, 7.42)),
            ],
            StopFile.Read(path)
        );
    }

    [Theory]
    [InlineData("id,lat,lon\na,1,2\na,3,4", "line 3: the id 'a' is already on line 2")]
    [InlineData("name,lat,lon\nPort,,7.4", "line 2: lat must be a number")]
    [InlineData("name,lat,lon\n", "has no stops")]
    public void A_bad_list_is_refused_by_its_cause(string text, string message) =>
        Assert.Contains(message, Assert.Throws<BadInputException>(() => StopFile.Read(_folder.Write("s.csv", text))).Message);

    public void Dispose() => _folder.Dispose();
}
