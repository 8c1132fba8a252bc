using RideGrains.Dispatch.Rounds;
using static RideGrains.Testing.Town;

namespace RideGrains.Dispatch.Tests;

public class WavePlannerTests
{
    private static readonly City Fleet = Town.City.WithFleet();

    /// <summary>The two riders go opposite ways, so they cannot share, and both want the same cabs.</summary>
    [Theory]
    [InlineData(1, 1, 0)]
    [InlineData(2, 2, 0)]
    [InlineData(2, 1, 1)]
    public void A_lone_rider_is_held_for_a_partner_only_while_the_cabs_will_last(int riders, int cabs, int leaving)
    {
        var decision = Close(
            [
                .. Enumerable
                    .Range(0, riders)
                    .Select(rider => Fleet.Booking($"r{rider}", At(1000), At(1000, rider == 0 ? 5000 : -5000))),
            ],
            [.. Enumerable.Range(0, cabs).Select(cab => new CabSnapshot(Fleet.IdleCab(At(900)) with { Id = $"c{cab}" }))]
        );

        Assert.Equal((leaving, leaving), (decision.Offers.Length, decision.UnmetPickups.Length));
    }

    [Fact]
    public void Cabs_are_assigned_so_that_both_riders_are_served_though_one_then_waits_longer()
    {
        // Both are nearest to "middle", and only "west" can also be reached by the other cab within 300 s.
        var decision = Close(
            [Fleet.Booking("east", At(5500), At(9000), pool: false), Fleet.Booking("west", At(2900), At(0), pool: false)],
            [new(Fleet.IdleCab(At(500)) with { Id = "far" }), new(Fleet.IdleCab(At(3000)) with { Id = "middle" })]
        );

        Assert.Equal(
            [("east", "middle"), ("west", "far")],
            decision.Offers.Select(offer => (offer.Bookings[0].Rider.Id, offer.Cab))
        );
    }

    private static WaveDecision Close(Dispatch.Rides.Booking[] waiting, CabSnapshot[] cabs) =>
        WavePlanner.Plan(Fleet, Noon, RoundRules.SharingWaves, new ZoneSnapshot(waiting, cabs), []);
}
