using RideGrains.Contracts;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Rides;
using RideGrains.Grains.Rides;
using static RideGrains.Testing.Town;

namespace RideGrains.Grains.Tests.Zones;

/// <summary>
/// Reinsertion, rebalancing and spreading through the real grains. The rider "moved" first gets a one-seat cab that is 220 s
/// away, at 12:00:30. Then a larger cab takes on a rider who passes that pickup and goes to the same place.
/// </summary>
public class FleetMovesTests
{
    private static readonly City Fleet = Town.City.With(rules =>
        rules with
        {
            Fleet = true,
            SilenceSeconds = null,
            HoldSeconds = 0,
        }
    );

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task A_rider_moves_to_a_cab_that_passes_anyway_and_keeps_every_promise(short silos)
    {
        await using var test = await StartWithRider(Fleet, silos);
        var before = (await Read(test)).Booking;

        await SendPassingCab(test);

        var after = await Read(test);
        await AssertOnlyCab(test, "passing");
        Assert.Equal(["reinserted"], after.History.Select(entry => entry.Event));
        Assert.Equal((Noon, 0), (after.Booking.WaitingSince, after.Booking.CabsLost));
        Assert.InRange(after.Booking.PromisedFare, 0, before.PromisedFare);

        // The passing cab sets out at 12:01:00, 800 m from the pickup.
        Assert.Equal(140, (after.Update!.PickupAt!.Value - Noon).TotalSeconds, tolerance: 0.1);
    }

    /// <summary>The pickup is due at 12:04:10.</summary>
    [Theory]
    [InlineData(2, "passing")]
    [InlineData(3, "first")]
    public async Task Nobody_is_moved_in_the_last_two_minutes(int roundsLater, string cab)
    {
        await using var test = await StartWithRider(Fleet);
        await test.Rounds(roundsLater);

        await SendPassingCab(test);

        await AssertOnlyCab(test, cab);
    }

    [Fact]
    public async Task Reinsertion_can_be_turned_off()
    {
        await using var test = await StartWithRider(Fleet.With(rules => rules with { Reinsertion = false }));

        await SendPassingCab(test);

        await AssertOnlyCab(test, "first");
    }

    [Fact]
    public async Task An_operators_choice_of_cab_stands()
    {
        await using var test = await TestCity.Start(Fleet);
        await test.SignOn("first", At(100), seats: 1);
        await test.Book("moved", At(2300), At(6000));
        await test.Grains.GetGrain<IOperatorGrain>(0).Reassign("moved", new ReassignOrder { Cab = "first" }, "desk");
        await test.Rounds();

        await SendPassingCab(test);

        await AssertOnlyCab(test, "first");
    }

    /// <summary>The round's first write of a cab is for the passing cab's own rider, and its third is the old cab's.</summary>
    [Theory]
    [InlineData(2, false, "first")]
    [InlineData(2, true, "passing")]
    [InlineData(3, true, "passing")]
    public async Task A_move_that_a_failed_write_cuts_short_leaves_the_rider_one_cab(int write, bool isStored, string cab)
    {
        await using var test = await StartWithRider(Fleet);
        var writes = 0;
        var fault = isStored ? Fault.After : Fault.Before;

        await SendPassingCab(test, name => name == "cab" && Interlocked.Increment(ref writes) == write ? fault : Fault.None);

        await AssertOnlyCab(test, cab);
        Assert.Equal(0, (await Read(test)).Booking.CabsLost);
    }

    [Fact]
    public async Task A_claim_that_no_cab_stored_and_no_zone_saw_fail_is_undone_within_a_minute()
    {
        await using var test = await StartWithRider(Fleet);
        await test.SignOn("crashed", At(50_000));
        var ride = await Read(test);
        var handover = new Handover(ride.Claim, Noon) { IsReinsertion = true };
        var answer = await Ride(test).Claim(new ClaimRequest("crashed", ride.Booking.Ticket, handover));
        Assert.True(answer.IsGranted);

        await test.Rounds(2);

        await AssertOnlyCab(test, "first");
    }

    [Theory]
    [InlineData(true, true, true)]
    [InlineData(true, false, false)]
    [InlineData(false, true, false)]
    public async Task An_idle_cab_heads_for_recent_requests_though_nobody_was_refused(
        bool rebalancing,
        bool spreading,
        bool heads
    )
    {
        await using var test = await TestCity.Start(
            Fleet.With(rules => rules with { Rebalancing = rebalancing, Spreading = spreading })
        );
        await test.SignOn("near", At(3000));
        await test.SignOn("idle", At(100));
        await test.Book("served", At(3000), At(9000));

        await test.Rounds(2);

        Assert.Equal("near", (await test.View("served")).Cab);
        Assert.Equal(heads ? At(3000).ToPosition() : null, (await test.Cab("idle").Get())!.HeadTo);
    }

    /// <summary>The town's cabs cover 18 km in the 30 minutes that one may be sent.</summary>
    [Theory]
    [InlineData(5000, 2000, 1, true)]
    [InlineData(11_000, 2000, 1, true)]
    [InlineData(17_500, 2000, 1, true)]
    [InlineData(17_500, 2000, 2, true)]
    [InlineData(18_500, 2000, 1, false)]
    [InlineData(5000, 0, 1, false)]
    public async Task A_missed_rider_draws_a_spare_cab_from_up_to_half_an_hour_away(
        int metresAway,
        int reachMetres,
        short silos,
        bool heads
    )
    {
        var city = Fleet.With(rules => rules with { ReachMetres = reachMetres, Spreading = false });
        await using var test = await TestCity.Start(city, silos: silos);
        await test.SignOn("idle", At(100 + metresAway));
        await test.Rounds();
        await test.Book("missed", At(100), At(1500));

        await test.Rounds(2);

        Assert.Equal(heads ? At(100).ToPosition() : null, (await test.Cab("idle").Get())!.HeadTo);
    }

    private static async Task<TestCity> StartWithRider(City city, short silos = 1)
    {
        var test = await TestCity.Start(city, silos: silos);
        await test.SignOn("first", At(100), seats: 1);
        await test.Book("moved", At(2300), At(6000));
        await test.Rounds();
        return test;
    }

    private static async Task SendPassingCab(TestCity test, Func<string, Fault>? faults = null)
    {
        await test.SignOn("passing", At(1500));
        await test.Book("other", At(1500), At(6000));
        test.Storage.Faults = faults ?? test.Storage.Faults;
        await test.Rounds();
    }

    private static IInternalRideGrain Ride(TestCity test) => test.Grains.GetGrain<IInternalRideGrain>("moved");

    private static async Task<Ride> Read(TestCity test) => (await Ride(test).Read())!;

    private static async Task AssertOnlyCab(TestCity test, string cab)
    {
        var ride = await test.View("moved");
        var cabs = await Task.WhenAll(test.Cab("first").Get(), test.Cab("passing").Get());
        var listing = cabs.OfType<CabView>().Where(view => view.Stops.Any(stop => stop.Ride == "moved"));

        Assert.Equal((RideStatus.Assigned, cab), (ride.Status, ride.Cab));
        Assert.Equal([cab], listing.Select(view => view.Id));
    }
}
