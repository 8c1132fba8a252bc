using RideGrains.Core.Travel;
using RideGrains.Core.Travel.Transit;
using RideGrains.Data.Roads;

namespace RideGrains.Data.Tests.Roads;

public class PathCacheTests : FileTests
{
    private static readonly RoadNetwork Grid = StreetGrid.Of(side: 8, seed: 1, oneWayShare: 0.5);

    private int _builds;

    [Theory]
    [InlineData(64)]
    [InlineData(10)]
    public void Paths_are_built_once_and_again_when_their_file_is_damaged(int tableNodes)
    {
        var expected = Costs(Folder, Grid, tableNodes);
        Assert.Equal(expected, Costs(Folder, Grid, tableNodes));
        Assert.Equal(1, _builds);

        var path = Assert.Single(Directory.GetFiles(Folder));
        var bytes = File.ReadAllBytes(path);
        byte[][] damaged =
        [
            [],
            bytes[..^1],
            [.. bytes[..^1], 0x55],
            [0xFF, 0xFF, 0xFF, 0x7F, .. bytes[4..]],
        ];
        foreach (var content in damaged)
        {
            File.WriteAllBytes(path, content);
            Assert.Equal(expected, Costs(Folder, Grid, tableNodes));
        }

        Assert.Equal(1 + damaged.Length, _builds);
    }

    [Fact]
    public void Another_network_has_another_file_and_the_folder_keeps_to_its_size()
    {
        // A table of 64 nodes takes 32 KiB.
        Assert.NotEqual(Costs(Folder, Grid), Costs(Folder, StreetGrid.Of(side: 8, seed: 2)));
        Costs(Folder, StreetGrid.Of(side: 8, seed: 3));
        Assert.Equal(2, Directory.GetFiles(Folder).Length);
    }

    [Fact]
    public void A_folder_that_cannot_be_made_is_done_without() => Assert.Equal(Costs(Folder, Grid), Costs(Write("a file"), Grid));

    private List<long> Costs(string folder, RoadNetwork network, int tableNodes = 64)
    {
        var costs = new PathCache(folder, maxBytes: 80_000).GetOrBuild(network, _ =>
        {
            _builds++;
            return tableNodes == 64
                ? PathTable.Build(network.Arriving)
                : TransitBuilder.Build(network, tableNodes, long.MaxValue);
        });
        return [.. Enumerable.Range(0, 64 * 64).Select(pair => costs.Between(pair / 64, pair % 64))];
    }
}
