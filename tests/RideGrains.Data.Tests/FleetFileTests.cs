using RideGrains.Core.Travel;

namespace RideGrains.Data.Tests;

public class FleetFileTests : FileTests
{
    [Fact]
    public void Cabs_are_read_as_a_spreadsheet_saves_them() =>
        Assert.Equal(
            [new FleetCab("a", new GeoPoint(40.75, -73.99), 4), new FleetCab("b", new GeoPoint(40.7, -74))],
            FleetFile.Read(
                Write("\uFEFFOur fleet\r\nVehicle ID;Latitude;Longitude;Seats\r\na;40,750;-73,99;4\r\nb;40,7;-74;\r\n")
            )
        );

    [Theory]
    [InlineData("", "has no cabs")]
    [InlineData("a,40.7,-74,3\na,40.7,-74,3", "'a'", "line 2", "line 3")]
    [InlineData("a,40.7,-74,0", "line 2", "seats")]
    [InlineData("a,40.7,-74,2.5", "whole number")]
    [InlineData("a,NaN,-74,3", "lat", "NaN")]
    [InlineData("a,-74,40.7,3", "swapped")]
    [InlineData("a,40,7,3,5", "decimal commas")]
    [InlineData(",40.7,-74,3", "id must not be empty")]
    public void A_bad_row_stops_the_run(string rows, params string[] words) =>
        AssertRefused(() => FleetFile.Read(Write($"id,lat,lon,seats\n{rows}")), words);
}
