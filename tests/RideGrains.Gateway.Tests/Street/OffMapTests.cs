using RideGrains.Contracts;

namespace RideGrains.Gateway.Tests.Street;

/// <summary>Reports from where the map has no road. Straight lines have no such place, so these run in the demo city.</summary>
public class OffMapTests
{
    /// <summary>Across the river, some 2 km west of the pickup.</summary>
    private static readonly Position OffMap = Samples.Corner(40) with { Lon = Samples.Corner(40).Lon - 0.035 };

    [Fact]
    public async Task They_prove_that_the_driver_is_there_and_signing_off_works()
    {
        await using var gateway = await TestGateway.Start(fleet: true);
        await Put(gateway, "cab", new { position = Samples.Corner(39) });

        for (var round = 0; round < 10; round++)
        {
            await gateway.Step();
            Assert.True((await gateway.Send("GET /v1/cabs/cab").Ok<CabView>()).OnDuty);
            await Put(gateway, "cab", new { position = OffMap });
        }

        Assert.False((await Put(gateway, "cab", new { position = OffMap, onDuty = false })).OnDuty);
        await gateway.Send("PUT /v1/cabs/new", Samples.Json(new { position = OffMap })).IsRefused(422, "off_network", "position");
    }

    [Fact]
    public async Task The_rider_of_a_cab_that_stays_off_the_map_moves_to_another()
    {
        await using var gateway = await TestGateway.Start(fleet: true, configure: settings => settings.Dispatch.HoldSeconds = 0);
        await Put(gateway, "gone", new { position = Samples.Corner(36) });
        await gateway.Book("a");
        await gateway.StepUntil("a", RideStatus.Assigned);

        for (var round = 0; round < 10; round++)
        {
            await Put(gateway, "gone", new { position = OffMap });
            await Put(gateway, "idle", new { position = Samples.Corner(40) });
            await gateway.Step();
        }

        Assert.Equal("idle", (await gateway.Send("GET /v1/rides/a").Ok<RideView>()).Cab);
    }

    private static Task<CabView> Put(TestGateway gateway, string cab, object report) =>
        gateway.Send($"PUT /v1/cabs/{cab}", Samples.Json(report)).Ok<CabView>();
}
