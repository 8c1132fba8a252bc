using System.Diagnostics;
using RideGrains.Core.Travel;
using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rounds;
using RideGrains.Dispatch.Zones;

namespace RideGrains.Grains.Zones;

/// <summary>One round of one zone: gathers snapshots, asks <see cref="WavePlanner"/>, and carries out its decisions.</summary>
internal sealed class ZoneRound(Dispatcher dispatcher, string zone, RideBook book, CabBoard cabs, ZoneUpkeep upkeep)
{
    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly int _waiting = book.WaitingCount;
    private readonly HashSet<string> _unanswering = [];
    private Place[] _unmet = [];
    private WaveDecision? _decision;
    private bool _unsettled = true;
    private int _placed;
    private int _shared;

    public async Task<bool> Plan(int wave)
    {
        _decision = null;
        if (book.WaitingCount == 0 || (!_unsettled && wave != Round.SharingWaves))
        {
            return false;
        }

        var city = dispatcher.City;
        var neighbours = Round.LooksAround(city, wave, book.WaitingCount)
            ? await AskAround(Round.ReachMetres(city), neighbour => neighbour.Snapshot())
            : [];
        var now = dispatcher.Now;
        var own = new ZoneSnapshot(book.Waiting(), cabs.Shown(now));
        _decision = await dispatcher.Courier.Compute(() => WavePlanner.Plan(city, now, wave, own, neighbours));
        (_unsettled, _unmet) = (_decision.Unsettled, _decision.Unmet);
        return _decision.Offers.Length + _decision.Rejections.Length > 0;
    }

    public async Task Commit()
    {
        var decision = _decision;
        _decision = null;
        await dispatcher.Courier.ForEach(decision?.Offers ?? [], Make);
        await dispatcher.Courier.ForEach(decision?.Rejections ?? [], async rejection =>
        {
            var (rider, ticket) = (rejection.Booking.Rider, rejection.Booking.Ticket);
            book.Apply(await dispatcher.Ride(rider.Id).Reject(ticket, rejection.Reason), dispatcher.Now);
        });
    }

    public async Task Rebalance()
    {
        var city = dispatcher.City;
        if (_unmet.Length > 0 && city.Dispatch is { Fleet: true, Rebalancing: true })
        {
            var around = await AskAround(Round.ReachMetres(city) * Rebalancing.ReachFactor, neighbour => neighbour.SpareCabs());
            var moves = Rebalancing.Plan(
                city.Travel,
                _unmet,
                [.. cabs.Spare(dispatcher.Now), .. around.SelectMany(spare => spare)]
            );
            await dispatcher.Courier.ForEach(moves, move => dispatcher.Cab(move.Cab).HeadTo(move.Place));
        }
    }

    public RoundSummary Summary(double theta) => new(zone, _waiting, _placed, _shared, Stopwatch.GetElapsedTime(_started), theta);

    private async Task Make(Offer offer)
    {
        if (await dispatcher.Courier.Ask(dispatcher.Cab(offer.Cab).Offer(offer), false))
        {
            _placed += offer.Bookings.Length;
            _shared += offer.Joins || offer.Bookings.Length > 1 ? offer.Bookings.Length : 0;
            dispatcher.Announce(listener => listener.CabRouted(offer.Cab));
            return;
        }

        // Perhaps the pool is out of date: a rider has gone, or is held by a cab that crashed.
        _unsettled = true;
        await Task.WhenAll(
            offer
                .Bookings.Where(booking => book.IsWaiting(booking.Ticket))
                .Select(booking => upkeep.Check(booking.Ticket, booking.Rider.Id))
        );
    }

    /// <summary>A neighbour that fails to answer is not asked again in this round.</summary>
    private async Task<List<T>> AskAround<T>(double reachMetres, Func<IZoneDesk, Task<T>> ask)
    {
        var calls = dispatcher
            .City.Zones.Neighbours(zone, reachMetres)
            .Where(neighbour => !_unanswering.Contains(neighbour))
            .Select(neighbour => (Zone: neighbour, Answer: ask(dispatcher.Zone(neighbour))))
            .ToList();
        var answered = await Task.WhenAll(calls.Select(call => dispatcher.Courier.Try(call.Answer)));
        _unanswering.UnionWith(calls.Where((_, index) => !answered[index]).Select(call => call.Zone));
        return [.. await Task.WhenAll(calls.Where((_, index) => answered[index]).Select(call => call.Answer))];
    }
}
