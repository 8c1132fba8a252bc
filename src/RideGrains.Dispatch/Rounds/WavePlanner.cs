using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch.Rounds;

/// <summary>
/// Decides one wave for one zone. Neighbours that see the same riders form much the same groups, and each commits only those
/// whose first pickup is its own; so zones agree without waiting for each other.
/// </summary>
public sealed class WavePlanner
{
    /// <summary>The most pairs of rider and moving cab that a wave looks at.</summary>
    private const int MaxJoinTrials = 300_000;

    private readonly City _city;
    private readonly DateTimeOffset _now;
    private readonly int _wave;
    private readonly Booking[] _own;
    private readonly Booking[] _nearby;
    private readonly Sighting[] _cabs;
    private readonly ISupply _supply;
    private readonly HashSet<string> _unplaced;
    private readonly List<Offer> _offers = [];

    private WavePlanner(City city, DateTimeOffset now, int wave, ZoneSnapshot own, IReadOnlyList<ZoneSnapshot> neighbours)
    {
        (_city, _now, _wave, _own) = (city, now, wave, own.Waiting);
        _nearby = [.. neighbours.SelectMany(zone => zone.Waiting)];
        _cabs = Sighting.Distinct([own.Cabs, .. neighbours.Select(zone => zone.Cabs)]);
        _supply = city.Dispatch.Fleet ? new FleetSupply(city, _cabs, now) : new EndlessSupply(city, now);
        _unplaced = [.. _own.Select(booking => booking.Rider.Id)];
    }

    public static WaveDecision Plan(
        City city,
        DateTimeOffset now,
        int wave,
        ZoneSnapshot own,
        IReadOnlyList<ZoneSnapshot> neighbours
    ) => new WavePlanner(city, now, wave, own, neighbours).Plan();

    private WaveDecision Plan()
    {
        var groups = Grouping.Match(_city, _own, Round.IsClosing(_wave) ? [] : _nearby, _supply, _now);
        var shared = groups.FindAll(group => group.Bookings.Length > 1);
        if (_city.Dispatch.Joining)
        {
            var cabs = _cabs[..Math.Min(_cabs.Length, MaxJoinTrials / Math.Max(1, _own.Length))];
            Place(Joining.Choose(_city, Prospects(groups), cabs, _supply.Prices, _now));
        }

        // A cab with a seat left waits a wave: a neighbour who sees farther that way may have the rider for it.
        var joined = _offers.Select(offer => offer.Bookings[0].Rider.Id).ToHashSet();
        Start(
            shared.Where(group =>
                _unplaced.Contains(group.Bookings[0].Rider.Id)
                && (_wave > 0 || group.Bookings.Sum(booking => booking.Rider.Seats) == _city.Rules.Capacity)
                && !group.Bookings.Any(booking => joined.Contains(booking.Rider.Id))
            )
        );
        if (!Round.IsClosing(_wave))
        {
            var unsettled = shared.Any(group => group.Bookings.Any(booking => _unplaced.Contains(booking.Rider.Id)));
            return new WaveDecision([.. _offers], [], unsettled);
        }

        var leaving = Unplaced().Where(MustLeave).ToList();
        Start(leaving.Select(booking => Grouping.Alone(_city, booking)));
        var rejections = Unplaced().Where(IsOutOfTime).Select(booking => new Rejection(booking, _supply.ReasonFor(booking)));
        var unmet = leaving.Where(booking =>
            _unplaced.Contains(booking.Rider.Id) && booking.SecondsWaited(_now) <= _city.Dispatch.RoundSeconds
        );
        return new WaveDecision([.. _offers], [.. rejections], Unsettled: false)
        {
            Unmet = [.. unmet.Select(booking => booking.Rider.Pickup)],
        };
    }

    /// <summary>What each pooling rider is worth without joining: the profit alone, and an even share of their group's gain and time.</summary>
    private List<(Booking Booking, double Worth)> Prospects(List<Group> groups)
    {
        var (prices, worth) = (_supply.Prices, new Dictionary<string, double>());
        foreach (var group in groups)
        {
            var alone = Array.ConvertAll(group.Bookings, booking => Grouping.Alone(_city, booking).Profit);
            foreach (var (booking, profit) in group.Bookings.Zip(alone))
            {
                var approach = _supply.ApproachSeconds(booking);
                var delays = new Delays((approach + booking.Rider.Direct.Seconds) / alone.Length, approach, 0);
                worth[booking.Rider.Id] = profit + (group.Profit - alone.Sum()) / alone.Length - prices.Of(delays);
            }
        }

        return
        [
            .. _own.Where(booking => booking.Rider.Pool)
                .Select(booking => (booking, worth.GetValueOrDefault(booking.Rider.Id, -prices.LostRider))),
        ];
    }

    private bool MustLeave(Booking booking) =>
        !booking.Rider.Pool
        || booking.SecondsWaited(_now) >= _city.Dispatch.HoldSeconds
        || !_supply.WillLast(booking, rivals: _own.Length + _nearby.Length - 1);

    private bool IsOutOfTime(Booking booking) =>
        booking.Rider.MaxWaitSeconds is null
            ? booking.SecondsWaited(_now) >= Round.GiveUpSeconds && _city.Dispatch.Fleet
            : !Round.CanWaitAnother(_city, booking, _now, _city.Dispatch.BoardingSeconds);

    private IEnumerable<Booking> Unplaced() => _own.Where(booking => _unplaced.Contains(booking.Rider.Id));

    private void Start(IEnumerable<Group> groups) =>
        Place(_supply.Serve([.. groups], _offers.Select(offer => offer.Cab).ToHashSet()));

    private void Place(List<Offer> offers)
    {
        _offers.AddRange(offers);
        _unplaced.ExceptWith(offers.SelectMany(offer => offer.Bookings).Select(booking => booking.Rider.Id));
    }
}
