using System.Xml.Linq;
using RideGrains.Core.Travel;

namespace RideGrains.Reports.Tests;

public class MapTests
{
    [Theory]
    [InlineData(-74.0, -73.98)]
    [InlineData(179.99, -179.99)]
    public void North_is_up_and_east_is_right_also_across_the_180th_meridian(double west, double east)
    {
        // On the equator, 0.02 degrees are 2,224 m. Ten squares across would be 222 m, and the next round size is 500 m.
        var northWest = new GeoPoint(0.02, west);
        var southEast = new GeoPoint(0, east);
        var grid = MapGrid.Around([(northWest, 1), (southEast, 1)]);

        Assert.Equal(500, grid.SquareMetres);
        Assert.Equal(new Square(0, 0), grid.SquareOf(northWest));
        Assert.Equal(new Square(4, 4), grid.SquareOf(southEast));
        Assert.True(grid.Holds(grid.SquareOf(southEast)));
    }

    [Fact]
    public void A_stray_point_does_not_shrink_the_city()
    {
        var stray = new GeoPoint(0, 0);
        var grid = MapGrid.Around([(new GeoPoint(40.7, -74), 1000), (new GeoPoint(40.8, -73.9), 1000), (stray, 1)]);

        Assert.InRange(grid.SquareMetres, 200, 500);
        Assert.False(grid.Holds(grid.SquareOf(stray)));
    }

    [Fact]
    public void Only_squares_with_a_value_are_drawn_and_a_title_stays_text()
    {
        var values = new Dictionary<Square, double>
        {
            [new(0, 0)] = 7,
            [new(1, 0)] = double.NaN,
            [new(9, 9)] = 1,
        };
        var layer = new MapLayer("<b>", values);
        var atlas = new Atlas(new MapGrid(new GeoPoint(0, 0), SquareMetres: 1112, Columns: 2, Rows: 2), [layer]);

        var svg = XElement.Parse(new MapSvg(atlas).Render(layer).ToString());

        var titles = svg.Descendants().Where(element => element.Name.LocalName == "title");
        Assert.Equal(["<b>", "7 at -0.0050, 0.0050"], titles.Select(title => title.Value));
    }
}
