using System.Text.Json;
using RideGrains.Configuration;
using RideGrains.Contracts;
using RideGrains.Gateway.Gofs;
using RideGrains.Gateway.Http;

namespace RideGrains.Gateway.Tests.Service;

/// <summary>Follows docs/first-service.md on the evening of Monday 1 February 2016, with a clock that the test moves.</summary>
public class FirstServiceTests
{
    private const string SignOn = "Sign on two minibuses";

    private static readonly DateTimeOffset EightOClock = new(2016, 2, 2, 8, 0, 0, TimeSpan.FromHours(1));

    [Fact]
    public async Task The_guide_leads_from_the_map_to_a_ride_on_the_next_morning()
    {
        ChildProcess.SkipIfAbsent("curl");
        using var guide = new Guide("docs/first-service.md");

        // The map is copied, not downloaded.
        var map = guide.Commands("Get the map").Split(' ').SkipWhile(word => word != "-o").ElementAt(1);
        File.Copy(RealData.PathOf("osm/monaco.osm.pbf"), Path.Combine(guide.Folder.Root, map));
        await guide.Follow("Describe the service");
        await using var gateway = await Start(guide);
        await guide.Follow(SignOn, gateway);

        var closed = JsonSerializer.Deserialize<JsonElement>(
            Assert.Single(await guide.Follow("Try a time that is closed", gateway))
        );
        Assert.Equal("outside_hours", closed.GetProperty("reason").GetString());
        Assert.Equal(EightOClock.AddHours(-2), closed.GetProperty("nextOpening").GetDateTimeOffset());

        var booked = LastRide(await guide.Follow("Book for tomorrow morning", gateway));
        Assert.Equal((RideStatus.Scheduled, "EUR"), (booked.Status, booked.Currency));
        Assert.Equal((EightOClock, EightOClock.AddMinutes(12)), (booked.PickupWindow?.From, booked.PickupWindow?.To));

        gateway.Skip(EightOClock.AddMinutes(-20) - gateway.Now);
        while (gateway.Now < EightOClock.AddMinutes(1))
        {
            await guide.Follow(SignOn, gateway);
            await Steps(gateway, 3);
        }

        await guide.Follow("Drive it", gateway);
        await Steps(gateway, 8);
        var ride = LastRide(await guide.Follow("Arrive", gateway));

        Assert.Equal((RideStatus.Completed, "bus-1", booked.FareCeiling), (ride.Status, ride.Cab, ride.Fare));
        Assert.InRange(ride.PickedUpAt!.Value, EightOClock, EightOClock.AddMinutes(12));
        Assert.Empty(ride.Flags);
        var distance = ride.Receipt!.Lines.Single(line => line.Kind == "distance");
        Assert.Equal(1.10 * distance.Metres!.Value / 1000, (double)distance.Amount, tolerance: 0.011);
        Assert.Contains("Navette Monaco", (await gateway.Send("GET /gofs/system_information.json")).Body);
    }

    /// <summary>Hosts what <c>up</c> does, from the same settings, but on the test's clock.</summary>
    private static Task<TestGateway> Start(Guide guide)
    {
        string InFolder(string? file) => Path.Combine(guide.Folder.Root, file!);

        var command = guide.Commands("Start it").Split(' ');
        Assert.Equal(["ridegrains", "up", "--config"], command[..^1]);
        var layers = new SettingLayers(SettingsProfile.Local, null, InFolder(command[^1]), new Dictionary<string, string>(), []);
        var settings = layers.Bind();
        settings.City.Network = InFolder(settings.City.Network);
        settings.City.ServiceAreas = InFolder(settings.City.ServiceAreas);
        settings.City.CacheDir = null;
        return TestGateway.StartWith(settings, layers.BindGateway(new GatewayOptions()), layers.BindGofs(new GofsOptions()));
    }

    private static async Task Steps(TestGateway gateway, int count)
    {
        for (var step = 0; step < count; step++)
        {
            await gateway.Step();
        }
    }

    private static RideView LastRide(string[] answers) => JsonSerializer.Deserialize<RideView>(answers[^1], ApiJson.Options)!;
}
