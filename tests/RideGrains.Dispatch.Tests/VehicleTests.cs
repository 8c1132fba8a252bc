using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;
using RideGrains.Dispatch.Rounds;
using static RideGrains.Testing.Town;

namespace RideGrains.Dispatch.Tests;

/// <summary>Large cabs, wheelchair places and shifts, in a town where cabs drive 10 m/s.</summary>
public class VehicleTests
{
    private static readonly City Fleet = Town
        .City.WithFleet()
        .With(rules => rules with { HoldSeconds = 0, WheelchairBoardingSeconds = 60 });

    [Theory]
    [InlineData(16, 20, 16)]
    [InlineData(10, 7, 7)]
    public void A_large_cab_fills_from_a_crowd_in_one_wave(int seats, int crowd, int taken)
    {
        var cab = Fleet.IdleCab(At(0), seats);

        var offer = Assert.Single(Plan(Fleet, wave: 0, Crowd(Fleet, crowd), cab).Offers);

        Assert.Equal(taken, Fleet.Finish(Fleet.Taking(cab, offer)).Count);
    }

    [Fact]
    public void Large_cabs_on_demand_take_each_rider_once()
    {
        var city = Town.City.WithRules(rules => rules with { Capacity = 12 });

        var offers = Plan(city, wave: 0, Crowd(city, 5)).Offers;

        Assert.Equal(5, Assert.Single(offers).Bookings.DistinctBy(booking => booking.Rider.Id).Count());
    }

    [Theory]
    [InlineData(1, "+a +b -a -b", Breach.Seats)]
    [InlineData(2, "+a +b -a -b", Breach.None)]
    [InlineData(1, "+a -a +b -b", Breach.None)]
    [InlineData(0, "+a -a +b -b", Breach.Seats)]
    public void Wheelchairs_aboard_at_once_need_a_place_each(int places, string stops, Breach expected)
    {
        var city = Fleet.WithRules(rules => rules with { MaxWaitSeconds = null, Sir = null });
        var offer = Plans.OfferOf(
            stops,
            city.Booking("a", At(0), At(3000), wheelchairs: 1),
            city.Booking("b", At(0), At(3000), wheelchairs: 1)
        );

        Assert.Equal(expected, city.Judge(city.IdleCab(At(0)) with { Wheelchairs = places }, offer));
    }

    [Fact]
    public void A_wheelchair_goes_to_the_cab_with_a_place_though_another_is_nearer_and_takes_longer_to_board()
    {
        var accessible = Fleet.IdleCab(At(1000)) with { Id = "accessible", Wheelchairs = 1 };

        var decision = Close([Fleet.Booking("a", At(0), At(3000), wheelchairs: 1)], Fleet.IdleCab(At(0)), accessible);

        var plan = Fleet.Taking(accessible, Assert.Single(decision.Offers));
        Assert.Equal("accessible", decision.Offers[0].Cab);
        Assert.Equal(100 + 60, (plan.NextStopAt(Fleet)!.Value - Noon).TotalSeconds, tolerance: 0.1);
    }

    /// <summary>100 s to the pickup and 300 s to the drop-off.</summary>
    [Theory]
    [InlineData(401, Breach.None)]
    [InlineData(399, Breach.Shift)]
    public void A_ride_must_end_within_the_shift(int secondsLeft, Breach expected)
    {
        var cab = Fleet.IdleCab(At(1000)) with { ShiftEndsAt = Noon.AddSeconds(secondsLeft) };
        var booking = Fleet.Booking("a", At(0), At(3000));

        Assert.Equal(expected, Fleet.Judge(cab, Plans.OfferOf("+a -a", booking)));
        Assert.Equal(expected == Breach.None ? 1 : 0, Close([booking], cab).Offers.Length);
    }

    [Theory]
    [InlineData(3400, 1)]
    [InlineData(3600, 0)]
    public void A_rider_joins_only_if_the_cab_still_ends_within_its_shift(int toMetres, int offers)
    {
        var idle = Fleet.IdleCab(At(0)) with { ShiftEndsAt = Noon.AddSeconds(350) };
        var cab = Fleet.Taking(idle, Plans.OfferOf("+a -a", Fleet.Booking("a", At(0), At(3000))));

        Assert.Equal(offers, Close([Fleet.Booking("b", At(500), At(toMetres))], cab).Offers.Length);
    }

    [Theory]
    [InlineData(0, 3600, Reasons.NoWheelchairPlace)]
    [InlineData(1, 200, Reasons.NoCab)]
    public void A_rejection_names_what_the_cabs_lacked(int places, int secondsLeft, string reason)
    {
        var cab = Fleet.IdleCab(At(0)) with { Wheelchairs = places, ShiftEndsAt = Noon.AddSeconds(secondsLeft) };
        var booking = Fleet.Booking("a", At(0), At(3000), wheelchairs: 1) with { WaitingSince = Noon.AddSeconds(-280) };

        Assert.Equal(reason, Assert.Single(Close([booking], cab).Rejections).Reason);
    }

    [Fact]
    public void A_cab_at_the_end_of_its_shift_is_not_sent_toward_demand()
    {
        var cab = Fleet.IdleCab(At(0));

        Assert.True(Rebalancing.IsSpare(cab with { ShiftEndsAt = Noon.AddHours(1) }));
        Assert.False(Rebalancing.IsSpare(cab with { ShiftEndsAt = Noon.AddMinutes(1) }));
    }

    private static Booking[] Crowd(City city, int riders) =>
        [.. Enumerable.Range(0, riders).Select(rider => city.Booking($"r{rider:00}", At(0), At(3000 + 50 * rider)))];

    private static WaveDecision Close(Booking[] waiting, params CabPlan[] cabs) =>
        Plan(Fleet, RoundRules.SharingWaves, waiting, cabs);

    private static WaveDecision Plan(City city, int wave, Booking[] waiting, params CabPlan[] cabs) =>
        WavePlanner.Plan(city, Noon, wave, new ZoneSnapshot(waiting, [.. cabs.Select(cab => new CabSnapshot(cab))]), []);
}
