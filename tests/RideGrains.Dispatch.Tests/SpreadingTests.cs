using RideGrains.Core.Travel;
using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;
using RideGrains.Dispatch.Rounds;
using RideGrains.Dispatch.Zones;
using static RideGrains.Testing.Town;

namespace RideGrains.Dispatch.Tests;

public class SpreadingTests
{
    private static readonly City Fleet = Town.City.WithFleet();

    /// <summary>
    /// The cabs stand where one rider has asked, and two have asked 1.6 km away: 70% of two thirds are due there.
    /// </summary>
    [Theory]
    [InlineData(1, 0)]
    [InlineData(3, 1)]
    [InlineData(30, 2)]
    public void An_area_draws_its_share_of_the_idle_cabs_but_no_more_than_its_requests(int cabs, int sent)
    {
        var moves = Spreading.Plan(Fleet, Zone(Idle(cabs), Demand(100, 1), Demand(1700, 2)), []);

        Assert.Equal(Enumerable.Repeat(At(1700), sent), moves.Select(move => move.Place.Point));
        Assert.Equal(sent, moves.DistinctBy(move => move.Cab).Count());
    }

    [Fact]
    public void Cabs_on_their_way_count_as_there()
    {
        var heading = Idle(1, "heading").Select(cab => cab with { HeadTo = new Place(At(1700)) });

        Assert.Single(Spreading.Plan(Fleet, Zone([.. Idle(5), .. heading], Demand(1700, 2)), []));
    }

    [Fact]
    public void Neighbours_plan_the_same_moves_and_each_sends_only_its_own_cabs()
    {
        var west = Zone(Idle(5));
        var east = Zone([], Demand(2500, 3));

        Assert.Equal(3, Spreading.Plan(Fleet, west, [east]).Count);
        Assert.Empty(Spreading.Plan(Fleet, east, [west]));
    }

    [Fact]
    public void No_cab_is_sent_half_an_hour_away() => Assert.Empty(Spreading.Plan(Fleet, Zone(Idle(5), Demand(18_100, 3)), []));

    [Fact]
    public void A_request_counts_once_however_long_it_waits_and_is_forgotten_in_time()
    {
        var recent = new RecentRequests();
        Booking[] waiting = [Fleet.Booking("a", At(100), At(3000)), Fleet.Booking("b", At(200), At(3000))];

        recent.Note(waiting, Noon.AddSeconds(30));
        recent.Note(waiting, Noon.AddSeconds(60));
        Assert.Equal([Demand(200, 2)], recent.Demand);

        recent.Note([], Noon.AddMinutes(30));
        Assert.Empty(recent.Demand);
    }

    private static CabPlan[] Idle(int count, string name = "idle") =>
        [.. Enumerable.Range(0, count).Select(cab => Fleet.IdleCab(At(100)) with { Id = $"{name}{cab}" })];

    private static AreaDemand Demand(double east, int requests) => new(new Place(At(east)), requests);

    private static ZoneSnapshot Zone(CabPlan[] cabs, params AreaDemand[] demand) =>
        new([], Array.ConvertAll(cabs, plan => new CabSnapshot(plan))) { Demand = demand };
}
