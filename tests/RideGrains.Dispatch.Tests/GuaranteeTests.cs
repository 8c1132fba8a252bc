using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Dispatch.Cabs;
using RideGrains.Testing.Matching;
using static RideGrains.Dispatch.Tests.Plans;
using static RideGrains.Testing.Town;

namespace RideGrains.Dispatch.Tests;

public class GuaranteeTests
{
    private static readonly City Free = Town.City.WithRules(rules =>
        rules with
        {
            MaxWaitSeconds = null,
            MaxDetour = null,
            Sir = null,
        }
    );

    [Fact]
    public void When_the_direct_road_is_longer_than_the_way_by_a_rider_who_cancels_no_fare_rises()
    {
        // A to B is 833 m and B to C 663 m, yet the fastest way from A to C is 1,776 m.
        var city = Free with
        {
            Travel = new TableTravel(
                (from, to) =>
                    (from + to) switch
                    {
                        1 => new(833, 100),
                        3 => new(663, 100),
                        _ => new Leg(1776, 190),
                    }
            ),
        };
        var (a, b, c) = (TableTravel.PointOf(0), TableTravel.PointOf(1), TableTravel.PointOf(2));
        var plan = city.Taking(city.IdleCab(a), OfferOf("+a +b -a -b", city.Booking("a", a, c), city.Booking("b", b, c)));
        var promised = plan.Find("a")!.Booking.PromisedFare;

        var bill = Assert.Single(city.Finish(city.Next(plan).Plan.Without("b")));

        Assert.Equal((promised, Noon.AddSeconds(190)), (bill.Fare, bill.DropoffAt));
    }

    /// <summary>The direct trip takes 40 minutes, so the cap of 0.5 is 60. The other rider's stops lie behind the cab.</summary>
    [Theory]
    [InlineData(60, true)]
    [InlineData(61, false)]
    public void The_detour_cap_is_inclusive(int minutes, bool allowed)
    {
        var city = Free.WithRules(rules => rules with { MaxDetour = 0.5 });
        var back = (minutes - 40) * 600 / 2;
        var offer = OfferOf(
            "+a +b -b -a",
            city.Booking("a", At(10_000), At(34_000)),
            city.Booking("b", At(10_000), At(10_000 - back))
        );
        Assert.Equal(allowed ? Breach.None : Breach.Detour, city.Judge(city.IdleCab(At(10_000)), offer));
    }

    [Theory]
    [InlineData("+two -two +three -three", true)]
    [InlineData("+two +three -two -three", false)]
    public void Two_may_leave_and_three_board_at_one_stop(string stops, bool fits)
    {
        var offer = OfferOf(
            stops,
            Free.Booking("two", At(0), At(1000), seats: 2),
            Free.Booking("three", At(1000), At(2000), seats: 3)
        );
        Assert.Equal(fits ? Breach.None : Breach.Seats, Free.Judge(Free.IdleCab(At(0)), offer));
    }

    [Theory]
    [InlineData(3000, true)]
    [InlineData(3010, false)]
    public void The_wait_limit_is_inclusive(double metres, bool allowed) =>
        Assert.Equal(
            allowed ? Breach.None : Breach.Wait,
            Town.City.Judge(Town.City.IdleCab(At(0)), OfferOf("+a -a", Town.City.Booking("a", At(metres), At(9000))))
        );

    [Fact]
    public void Nobody_shares_with_a_private_rider()
    {
        var plan = Free.Taking(Free.IdleCab(At(0)), OfferOf("+a -a", Free.Booking("a", At(0), At(2000), pool: false)));
        Assert.Equal(Breach.Privacy, Free.Judge(plan, OfferOf("+a +b -b -a", Free.Booking("b", At(500), At(1000)))));
        Assert.Equal(Breach.None, Free.Judge(plan, OfferOf("+a -a +b -b", Free.Booking("b", At(500), At(1000)))));
    }

    /// <summary>A mile costs 2.50 + 1.79 + 0.94 = $5.23, so a detour is allowed while tan 40° − α / 5.23 is at least γ.</summary>
    [Theory]
    [InlineData(4.3, 0, true)]
    [InlineData(4.5, 0, false)]
    [InlineData(1.7, 0.5, true)]
    [InlineData(1.8, 0.5, false)]
    public void A_pickup_must_benefit_the_rider_aboard_by_gamma(double alpha, double gamma, bool allowed)
    {
        var city = Free.WithRules(rules => rules with { Sir = new SirRule(gamma) });
        var end = At(Leg.MetresPerMile);
        var aboard = city.Next(
            city.Taking(city.IdleCab(At(0)), OfferOf("+a -a", city.Booking("a", At(0), end, alpha: alpha)))
        ).Plan;
        Assert.Equal(
            allowed ? Breach.None : Breach.Sir,
            city.Judge(aboard, OfferOf("+b -a -b", city.Booking("b", At(800, 300), end)))
        );
    }

    [Fact]
    public void An_offer_made_for_other_stops_is_stale()
    {
        var plan = Free.Taking(Free.IdleCab(At(0)), OfferOf("+a -a", Free.Booking("a", At(0), At(2000))));
        Assert.Equal(Breach.Stale, Free.Judge(plan, OfferOf("+b -b", Free.Booking("b", At(500), At(1000)))));
    }
}
