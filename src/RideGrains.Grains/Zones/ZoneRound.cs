using System.Diagnostics;
using RideGrains.Core.Travel;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;
using RideGrains.Dispatch.Rounds;
using RideGrains.Dispatch.Zones;
using RideGrains.Grains.Cabs;

namespace RideGrains.Grains.Zones;

/// <summary>One round of one zone: gathers snapshots, asks the planners, and carries out their decisions.</summary>
internal sealed class ZoneRound(GrainServices services, string zone, ZoneRides rides, ZoneCabs cabs, OverdueChecks overdue)
{
    /// <summary>After an outage, drivers get this long to say how far they have got before any rider is moved.</summary>
    private static readonly TimeSpan OutageGrace = TimeSpan.FromMinutes(1);

    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly int _waitingAtStart = rides.WaitingCount;
    private readonly Neighbours _neighbours = new(services, zone);
    private WaveDecision? _decision;
    private FleetMoves _fleetMoves = FleetMoves.None;
    private Place[] _unmetPickups = [];
    private bool _needsAnotherWave = true;
    private int _placed;
    private int _shared;

    private City City => services.City;

    public IEnumerable<LatePickup> LatePickups()
    {
        var city = City;
        if (!city.Dispatch.Fleet)
        {
            return [];
        }

        var now = services.Now;
        return cabs.Snapshots(city, now).Concat(cabs.OffMap(city, now)).SelectMany(cab => Handovers.LatePickups(city, cab));
    }

    public async Task HandOverLatePickups()
    {
        if (!await MayMoveRiders())
        {
            return;
        }

        var city = City;
        var neighbours = await _neighbours.Near(city);
        var now = services.Now;
        LatePickup[] late = [.. LatePickups()];
        CabSnapshot[] nearby = [.. cabs.Snapshots(city, now), .. neighbours.SelectMany(snapshot => snapshot.Cabs)];
        foreach (var offer in await services.Background.Run(() => Handovers.ForLatePickups(city, late, nearby, now)))
        {
            await services.Calls.Attempt(HandOver(offer));
        }
    }

    public async Task<PlannedStep> PlanWave(int wave)
    {
        _decision = null;
        if (rides.WaitingCount == 0)
        {
            return PlannedStep.Nothing;
        }

        var isFirstClosingWave = wave == RoundRules.SharingWaves;
        if (!_needsAnotherWave && !isFirstClosingWave)
        {
            return new PlannedStep([], HasWaitingRiders: true);
        }

        var city = City;
        var neighbours = RoundRules.NeedsNeighbours(city, wave, rides.WaitingCount) ? await _neighbours.Near(city) : [];
        var now = services.Now;
        var own = ZoneSnapshot.Of(rides.Waiting(), cabs.ForOwnRound(city, now));
        if (ReservationTiming.NeedsDistantCabs(city, now, own, neighbours))
        {
            neighbours.AddRange(await _neighbours.Distant(city));
        }

        _decision = await services.Background.Run(() => WavePlanner.Plan(city, now, wave, own, neighbours));
        _needsAnotherWave = _decision.MoreToShare;
        _unmetPickups = _decision.UnmetPickups;
        return new PlannedStep(_decision.Touched(), HasWaitingRiders: true);
    }

    public async Task CommitWave()
    {
        var decision = _decision;
        _decision = null;
        await services.Calls.ForEach(decision?.Offers ?? [], MakeOffer);
        await services.Calls.ForEach(decision?.Rejections ?? [], Reject);
        await services.Calls.ForEach(decision?.LackingCabs ?? [], NoteLackOfCab);
    }

    public async Task Rebalance()
    {
        var city = City;
        if (_unmetPickups.Length == 0 || !city.Dispatch.Fleet || !city.Dispatch.Rebalancing)
        {
            return;
        }

        var neighbours = await _neighbours.ForRebalancing(city);
        CabPlan[] spare = [.. cabs.Index(city, services.Now).Spare(), .. neighbours.SelectMany(theirs => theirs.Index.Spare())];
        await Send(Rebalancing.Plan(city.Travel, _unmetPickups, spare));
    }

    public async Task<PlannedStep> PlanFleetMoves(AreaDemand[] demand)
    {
        var city = City;
        var ownCabs = cabs.Index(city, services.Now);
        var spreads = Spreading.IsDue(city, services.Now) && ownCabs.Spare().Length > 0;
        var reinserts = Reinsertion.HasCandidates(city, ownCabs.Cabs, services.Now) && await MayMoveRiders();
        if (!spreads && !reinserts)
        {
            return PlannedStep.Nothing;
        }

        var neighbours = await _neighbours.Near(city);
        var now = services.Now;
        var own = ZoneSnapshot.Of(rides.Waiting(), cabs.Index(city, now)) with { Demand = demand };
        _fleetMoves = await services.Background.Run(() =>
            new FleetMoves(
                reinserts ? Reinsertion.Plan(city, now, own, neighbours) : [],
                spreads ? Spreading.Plan(city, own, neighbours) : []
            )
        );
        return new PlannedStep(_fleetMoves.Touched());
    }

    public async Task CommitFleetMoves()
    {
        var moves = _fleetMoves;
        _fleetMoves = FleetMoves.None;
        await services.Calls.ForEach(moves.Reinsertions, HandOver);
        await Send(moves.Spreading);
    }

    public RoundSummary Summary(double theta) =>
        new(zone, _waitingAtStart, _placed, _shared, Stopwatch.GetElapsedTime(_started), theta);

    private async Task<bool> MayMoveRiders() => services.Now >= await services.Uptime.Refresh() + OutageGrace;

    private async Task Send(List<RebalancingMove> moves)
    {
        await services.Calls.ForEach(moves, move => services.Cab(move.Cab).HeadTo(move.Place));
        moves.ForEach(move => services.Announce(listener => listener.CabRouted(move.Cab)));
    }

    /// <summary>The old cab is asked whatever the answer: it may still list a rider who has gone already.</summary>
    private async Task HandOver(Offer offer)
    {
        var booking = offer.Bookings[0];
        if (!await services.Calls.Succeeds(services.Cab(offer.Cab).Offer(offer)))
        {
            // The new cab may have a claim that it has not stored. That is settled before the old cab lets the rider go.
            await overdue.Check(new TicketedRide(booking.Ticket, booking.Rider.Id));
        }

        services.Announce(listener => listener.CabRouted(offer.Cab));
        if (offer.Handover?.From is { } from)
        {
            await services.Cab(from.Cab).Reconcile(booking.Rider.Id, from);
            services.Announce(listener => listener.CabRouted(from.Cab));
        }
    }

    private async Task MakeOffer(Offer offer)
    {
        var answer = await services.Calls.AnswerOr(services.Cab(offer.Cab).Offer(offer), OfferAnswer.Refused);
        if (answer == OfferAnswer.Taken)
        {
            var riders = offer.Bookings.Length;
            _placed += riders;
            _shared += offer.Joins || riders > 1 ? riders : 0;
            services.Announce(listener => listener.CabRouted(offer.Cab));
            return;
        }

        // Perhaps the pool is out of date: a rider has gone, or is held by a cab that crashed.
        _needsAnotherWave = true;
        var ours = offer.Bookings.Where(booking => rides.IsWaiting(booking.Ticket));
        await Task.WhenAll(ours.Select(booking => overdue.Check(new TicketedRide(booking.Ticket, booking.Rider.Id))));
    }

    private async Task Reject(Rejection rejection)
    {
        var status = await services.Ride(rejection.Booking.Rider.Id).Reject(rejection);
        rides.Apply(status, services.Now);
    }

    private async Task NoteLackOfCab(Booking booking)
    {
        var status = await services.Ride(booking.Rider.Id).NoteLackOfCab(booking.Ticket);
        rides.Apply(status, services.Now);
    }
}
