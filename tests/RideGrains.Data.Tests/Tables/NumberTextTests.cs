using RideGrains.Data.Tables;

namespace RideGrains.Data.Tests.Tables;

public class NumberTextTests
{
    [Theory]
    [InlineData("1.234", null, 1.234)]
    [InlineData("1.234", ',', 1234)]
    [InlineData("1,234", '.', 1234)]
    [InlineData("1,234", ',', 1.234)]
    [InlineData("0,234", null, 0.234)]
    [InlineData("1,234.5", null, 1234.5)]
    [InlineData("1.234,5", null, 1234.5)]
    [InlineData("1\u202F234,5", ',', 1234.5)]
    [InlineData("1'234.5", null, 1234.5)]
    [InlineData("1,5E+3", ',', 1500)]
    [InlineData("$2.50", null, 2.5)]
    [InlineData("50 %", null, 0.5)]
    [InlineData("=\"\u221273.5\"", null, -73.5)]
    [InlineData("1,234", null, null)]
    [InlineData("1,23.4", null, null)]
    [InlineData("1.2.3", null, null)]
    [InlineData("4 5", null, null)]
    [InlineData("Infinity", null, null)]
    [InlineData("12 km", null, null)]
    public void A_number_is_read_only_when_its_meaning_is_sure(string text, char? mark, object? expected) =>
        Assert.Equal(
            expected is int whole ? whole : (double?)expected,
            NumberText.TryParse(text, mark, 1e6, out var value) ? value : null
        );

    [Fact]
    public void A_coordinate_has_no_thousands()
    {
        Assert.True(NumberText.TryParse("40,750", '.', most: 180, out var latitude));
        Assert.Equal(40.75, latitude);
    }
}
