namespace RideGrains.Data.Tests;

/// <summary>Windows knows New York only as "Eastern Standard Time". These tests stand in for its list of zones.</summary>
public class TimeZonesTests
{
    private static readonly TimeZoneInfo Eastern = TimeZoneInfo.FromSerializedString(
        "Eastern Standard Time;-300;Eastern;EST;EDT;[01:01:2007;12:31:9999;60;[0;02:00:00;3;2;0;];[0;02:00:00;11;1;0;];];"
    );

    [Fact]
    public void An_iana_name_finds_the_windows_zone_and_stays_its_name()
    {
        var zone = TimeZones.Find("America/New_York", FindInWindows)!;

        // In 2026 the clocks go forward on 8 March, at 07:00 UTC.
        var change = new DateTimeOffset(2026, 3, 8, 7, 0, 0, TimeSpan.Zero);
        Assert.Equal("America/New_York", zone.Id);
        Assert.Equal((-5, -4), (zone.GetUtcOffset(change.AddSeconds(-1)).Hours, zone.GetUtcOffset(change).Hours));
    }

    [Theory]
    [InlineData("America/Gotham")]
    [InlineData("Asia/Tokyo")]
    [InlineData("")]
    public void A_zone_that_the_system_lacks_is_unknown(string id) => Assert.Null(TimeZones.Find(id, FindInWindows));

    private static TimeZoneInfo? FindInWindows(string id) => id == Eastern.Id ? Eastern : null;
}
