using static RideGrains.Testing.Town;

namespace RideGrains.Grains.Tests.Hosting;

public class EvenPlacementTests
{
    [Fact]
    public async Task A_city_centre_is_dealt_evenly_to_three_silos()
    {
        await using var test = await TestCity.Start(silos: 3);
        for (var zone = 0; zone < 12; zone++)
        {
            await test.Book($"r{zone}", At(zone % 3 * 2000 + 500, zone / 3 * 2000), At(100, -5000));
        }

        var zones = await test.Grains.GetGrain<IManagementGrain>(0).GetDetailedGrainStatistics();
        Assert.Equal(
            [4, 4, 4],
            zones
                .Where(grain => grain.GrainId.Type.ToString() == "zone")
                .CountBy(grain => grain.SiloAddress)
                .Select(silo => silo.Value)
        );
    }
}
