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
    private readonly HashSet<string> _silentNeighbours = [];
    private string[]? _cityZones;
    private WaveDecision? _decision;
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
        if (services.Now < await services.Uptime.Refresh() + OutageGrace)
        {
            return;
        }

        var city = City;
        var neighbours = await AskNeighbours(RoundRules.ReachMetres(city), neighbour => neighbour.Snapshot());
        var now = services.Now;
        LatePickup[] late = [.. LatePickups()];
        CabSnapshot[] nearby = [.. cabs.Snapshots(city, now), .. neighbours.SelectMany(snapshot => snapshot.Cabs)];
        foreach (var offer in await services.Background.Run(() => Handovers.ForLatePickups(city, late, nearby, now)))
        {
            await services.Calls.Attempt(HandOver(offer));
        }
    }

    public async Task<WaveState> PlanWave(int wave)
    {
        _decision = null;
        if (rides.WaitingCount == 0)
        {
            return WaveState.NobodyWaiting;
        }

        var isFirstClosingWave = wave == RoundRules.SharingWaves;
        if (!_needsAnotherWave && !isFirstClosingWave)
        {
            return WaveState.NothingToCommit;
        }

        var city = City;
        var neighbours = RoundRules.NeedsNeighbours(city, wave, rides.WaitingCount)
            ? await AskNeighbours(RoundRules.ReachMetres(city), neighbour => neighbour.Snapshot())
            : [];
        var now = services.Now;
        var own = new ZoneSnapshot(rides.Waiting(), cabs.ForOwnRound(city, now));
        if (ReservationTiming.NeedsDistantCabs(city, now, own, neighbours))
        {
            neighbours.AddRange(await AskDistantZonesForCabs(city));
        }

        _decision = await services.Background.Run(() => WavePlanner.Plan(city, now, wave, own, neighbours));
        _needsAnotherWave = _decision.MoreToShare;
        _unmetPickups = _decision.UnmetPickups;
        var steps = _decision.Offers.Length + _decision.Rejections.Length + _decision.LackingCabs.Length;
        return steps > 0 ? WaveState.ReadyToCommit : WaveState.NothingToCommit;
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

        var reach = RoundRules.ReachMetres(city) * Rebalancing.ReachFactor;
        var neighbours = await AskNeighbours(reach, neighbour => neighbour.SpareCabs());
        CabPlan[] spare = [.. cabs.Spare(city, services.Now), .. neighbours.SelectMany(theirs => theirs)];
        var moves = Rebalancing.Plan(city.Travel, _unmetPickups, spare);
        await services.Calls.ForEach(moves, move => services.Cab(move.Cab).HeadTo(move.Place));
        moves.ForEach(move => services.Announce(listener => listener.CabRouted(move.Cab)));
    }

    public RoundSummary Summary(double theta) =>
        new(zone, _waitingAtStart, _placed, _shared, Stopwatch.GetElapsedTime(_started), theta);

    /// <summary>The old cab is asked whatever the answer: it may still list a rider who has gone already.</summary>
    private async Task HandOver(Offer offer)
    {
        await services.Cab(offer.Cab).Offer(offer);
        services.Announce(listener => listener.CabRouted(offer.Cab));
        if (offer.Handover?.From is { } from)
        {
            await services.Cab(from.Cab).Reconcile(offer.Bookings[0].Rider.Id, from);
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

    private async Task<IEnumerable<ZoneSnapshot>> AskDistantZonesForCabs(City city)
    {
        _cityZones ??= await services.Calls.AnswerOr(services.Policy.Zones(), []);
        var distant = _cityZones.Except([zone, .. city.Zones.Neighbours(zone, RoundRules.ReachMetres(city))]);
        var snapshots = await Ask(distant, other => other.Snapshot());
        return snapshots.Select(snapshot => snapshot with { Waiting = [] });
    }

    private Task<List<T>> AskNeighbours<T>(double reachMetres, Func<IInternalZoneGrain, Task<T>> ask) =>
        Ask(City.Zones.Neighbours(zone, reachMetres), ask);

    /// <summary>A zone that fails to answer is not asked again in this round.</summary>
    private async Task<List<T>> Ask<T>(IEnumerable<string> zones, Func<IInternalZoneGrain, Task<T>> ask)
    {
        var neighbours = zones.Where(other => !_silentNeighbours.Contains(other)).ToList();
        var calls = neighbours.ConvertAll(neighbour => ask(services.Zone(neighbour)));
        var answered = await Task.WhenAll(calls.Select(services.Calls.Succeeds));
        _silentNeighbours.UnionWith(neighbours.Where((_, index) => !answered[index]));
        return [.. await Task.WhenAll(calls.Where((_, index) => answered[index]))];
    }
}
