using RideGrains.Dispatch.Rounds;
using RideGrains.Dispatch.Zones;

namespace RideGrains.Dispatch.Tests;

/// <summary>A copy that is told only of changes must show the cabs that the zone itself shows.</summary>
public class CabListCopyTests
{
    private static readonly City City = Town.City.With(rules => rules with { Fleet = true });

    [Fact]
    public void Only_the_cabs_that_have_changed_are_sent()
    {
        var zone = new ZoneCabs("zone");
        var copy = new CabListCopy();
        Track(zone, "a", revision: 1);
        Track(zone, "b", revision: 1);
        Refresh(copy, zone);

        Track(zone, "b", revision: 2);
        var changes = zone.ChangesSince(copy.Mark(), City);

        Assert.Equal("b", Assert.Single(changes.Plans).Id);
        Assert.Null(changes.AllIds);
        Assert.Equal(["a 1", "b 2"], Revisions(copy.After(changes, City, Town.Noon)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_fresh_answer_mends_the_copy_whatever_was_late_or_lost_and_however_often_the_zone_restarted(int seed)
    {
        var random = new Random(seed);
        var zone = new ZoneCabs("zone");
        var copy = new CabListCopy();
        List<CabListChanges> onTheWay = [];
        for (var step = 1; step <= 5000; step++)
        {
            var cab = $"c{random.Next(12)}";
            switch (random.Next(100))
            {
                case < 35:
                    Track(zone, cab, revision: step);
                    break;
                case < 45:
                    zone.Forget(cab);
                    break;
                case < 65:
                    onTheWay.Add(zone.ChangesSince(copy.Mark(), City));
                    break;
                case < 85 when onTheWay.Count > 0:
                    var late = onTheWay[random.Next(Math.Max(0, onTheWay.Count - 30), onTheWay.Count)];
                    copy.After(late, City, Town.Noon);
                    break;
                case < 98:
                    Assert.Equal(Revisions(zone.ForNeighbours(City, Town.Noon)), Revisions(Refresh(copy, zone)));
                    break;
                default:
                    zone = new ZoneCabs("zone");
                    break;
            }
        }
    }

    private static void Track(ZoneCabs zone, string cab, long revision) =>
        zone.Track(City.IdleCab(Town.At(0)) with { Id = cab, Revision = revision }, dueAt: null);

    private static CabIndex Refresh(CabListCopy copy, ZoneCabs zone) =>
        copy.After(zone.ChangesSince(copy.Mark(), City), City, Town.Noon);

    private static string[] Revisions(CabIndex index) => [.. index.Cabs.Select(cab => $"{cab.Plan.Id} {cab.Plan.Revision}")];
}
