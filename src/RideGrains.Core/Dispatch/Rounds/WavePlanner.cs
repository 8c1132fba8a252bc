using RideGrains.Core.Dispatch.Cabs;
using RideGrains.Core.Dispatch.Rides;

namespace RideGrains.Core.Dispatch.Rounds;

/// <summary>
/// Decides one wave for one zone. Neighbours that see the same riders form much the same groups, and each commits only those
/// whose first pickup is its own; so zones agree without waiting for each other.
/// </summary>
internal sealed class WavePlanner
{
    /// <summary>The most pairs of rider and moving cab that a wave looks at.</summary>
    private const int MaxJoinTrials = 300_000;

    private readonly City _city;
    private readonly DateTimeOffset _now;
    private readonly bool _closing;
    private readonly int _wave;
    private readonly bool _scarce;
    private readonly Booking[] _own;
    private readonly Sighting[] _cabs;
    private readonly ISupply _supply;
    private readonly HashSet<string> _unplaced;
    private readonly List<Offer> _offers = [];

    private WavePlanner(City city, DateTimeOffset now, int wave, ZoneSnapshot own, IReadOnlyList<ZoneSnapshot> neighbours)
    {
        (_city, _now, _closing, _own) = (city, now, Round.IsClosing(wave), own.Waiting);
        _wave = wave;
        _cabs = [.. own.Cabs.Concat(neighbours.SelectMany(zone => zone.Cabs)).DistinctBy(cab => cab.Plan.Id)];
        _supply = city.Dispatch.Fleet ? new FleetSupply(city, _cabs, now) : new EndlessSupply(city, now);
        _scarce = _supply is FleetSupply fleet && fleet.IdleCabs < Knob.Scarce * (_own.Length + neighbours.Sum(zone => zone.Waiting.Length));
        _unplaced = [.. _own.Select(booking => booking.Rider.Id)];
    }

    public static WaveDecision Plan(
        City city, DateTimeOffset now, int wave, ZoneSnapshot own, IReadOnlyList<ZoneSnapshot> neighbours) =>
        new WavePlanner(city, now, wave, own, neighbours).Plan(neighbours.SelectMany(zone => zone.Waiting));

    private WaveDecision Plan(IEnumerable<Booking> nearby)
    {
        var groups = Grouping.Match(_city, _own, _closing ? [] : nearby, _supply, _now);
        var shared = groups.FindAll(group => group.Bookings.Length > 1);
        if (_city.Dispatch.Joining)
        {
            Place(Joining.Choose(_city, Prospects(groups), _cabs[..Math.Min(_cabs.Length, MaxJoinTrials / Math.Max(1, _own.Length))],
                _supply.DollarsPerSecond));
        }

        var joined = _offers.Select(offer => offer.Bookings[0].Rider.Id).ToHashSet();
        Start(shared.Where(group => _unplaced.Contains(group.Bookings[0].Rider.Id)
            && (_wave >= Knob.Full || _closing || group.Bookings.Sum(b => b.Rider.Seats) == _city.Rules.Capacity)
            && !group.Bookings.Any(booking => joined.Contains(booking.Rider.Id))));
        if (!_closing)
        {
            var unsettled = shared.Any(group => group.Bookings.Any(booking => _unplaced.Contains(booking.Rider.Id)));
            return new WaveDecision([.. _offers], [], unsettled);
        }

        if (Knob.Reserve > 0 && _city.Dispatch.Fleet)
        {
            Place(_supply.Serve([.. Unplaced().Select(booking => Grouping.Alone(_city, booking))], _offers.Select(offer => offer.Cab).ToHashSet()).FindAll(o => MustLeave(o.Bookings[0])));
        }
        else
        Start(Unplaced().Where(MustLeave).Select(booking => Grouping.Alone(_city, booking)));
        var rejections = Unplaced().Where(IsOutOfTime).Select(booking => new Rejection(booking, _supply.ReasonFor(booking)));
        return new WaveDecision([.. _offers], [.. rejections], Unsettled: false);
    }

    /// <summary>What each pooling rider is worth without joining: the profit alone, and an even share of their group's gain.</summary>
    private List<(Booking Booking, double Worth)> Prospects(List<Group> groups)
    {
        var worth = new Dictionary<string, double>();
        foreach (var group in groups)
        {
            var alone = Array.ConvertAll(group.Bookings, booking => Grouping.Alone(_city, booking).Profit);
            foreach (var (booking, profit) in group.Bookings.Zip(alone))
            {
                var cabSeconds = (_supply.ApproachSeconds(booking) + booking.Rider.Direct.Seconds) / alone.Length;
                worth[booking.Rider.Id] = profit + Knob.Share * (group.Profit - alone.Sum()) / alone.Length - _supply.DollarsPerSecond * cabSeconds
                    + (alone.Length == 1 && !MustLeave(booking) ? Knob.Hold : 0);
            }
        }

        return [.. _own.Where(booking => booking.Rider.Pool).Select(booking => (booking, worth.GetValueOrDefault(booking.Rider.Id, -Knob.Loss)))];
    }

    private bool MustLeave(Booking booking) => !booking.Rider.Pool || _scarce
        || booking.SecondsWaited(_now) >= _city.Dispatch.HoldSeconds
        || !Round.CanWaitAnother(_city, booking, _now, _supply.ApproachSeconds(booking));

    private bool IsOutOfTime(Booking booking) => booking.Rider.MaxWaitSeconds is null
        ? booking.SecondsWaited(_now) >= Round.GiveUpSeconds && _city.Dispatch.Fleet
        : !Round.CanWaitAnother(_city, booking, _now, _city.Dispatch.BoardingSeconds);

    private IEnumerable<Booking> Unplaced() => _own.Where(booking => _unplaced.Contains(booking.Rider.Id));

    private void Start(IEnumerable<Group> groups) => Place(_supply.Serve([.. groups], _offers.Select(offer => offer.Cab).ToHashSet()));

    private void Place(List<Offer> offers)
    {
        _offers.AddRange(offers);
        _unplaced.ExceptWith(offers.SelectMany(offer => offer.Bookings).Select(booking => booking.Rider.Id));
    }
}
