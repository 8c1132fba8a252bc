using RideGrains.Silo.Recovery;

namespace RideGrains.Silo.Tests.Recovery;

/// <summary>A silo that stops for an outage of all would take the reads with it, and could not start again.</summary>
public class CutOffWatchTests
{
    [Theory]
    [InlineData("the other has had the store throughout", 2, 4, true, 60, true)]
    [InlineData("the store is down for both", 8, 4, false, 4, false)]
    [InlineData("the store is back, and the other reconnected first", 60, 30, true, 1, false)]
    [InlineData("the outage is short so far", 4, 2, true, 60, false)]
    [InlineData("this silo was paused during one probe", 1, 10, true, 60, false)]
    public void A_silo_stops_only_for_a_lasting_fault_of_its_own(
        string situation,
        int failedProbes,
        int downSeconds,
        bool isOtherUp,
        int otherSeconds,
        bool stops
    )
    {
        var own = new StoreContact(IsUp: false, failedProbes, TimeSpan.FromSeconds(downSeconds));
        var other = new StoreContact(isOtherUp, 2 * otherSeconds, TimeSpan.FromSeconds(otherSeconds));

        Assert.True(stops == CutOffWatch.IsCutOff(own, other, TimeSpan.FromSeconds(3)), situation);
    }
}
