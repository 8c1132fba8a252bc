using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch.Rounds;

/// <summary>
/// Decides one wave for one zone. Neighbours that see the same riders form much the same runs, and each commits only those
/// whose first pickup is its own; so zones agree without waiting for each other.
/// </summary>
public sealed class WavePlanner
{
    /// <summary>The most pairs of rider and moving cab that a wave looks at.</summary>
    private const int MaxJoinPairs = 300_000;

    /// <summary>Far below any loss, so that a rider who has lost a cab joins one wherever it is possible.</summary>
    private const double WorthThatAnyJoinBeats = -1e6;

    /// <summary>
    /// Among this many cabs of a fleet, nearly all riders join one that is under way. Matching them with the neighbours' riders
    /// as well, over further waves, would double the work and gain nothing.
    /// </summary>
    private const int ManyCabs = 200;

    private readonly City _city;
    private readonly DateTimeOffset _now;
    private readonly int _wave;
    private readonly Booking[] _own;
    private readonly Booking[] _urgent;
    private readonly Booking[] _nearby;
    private readonly NearbyCabs _cabs;
    private readonly bool _isAmongManyCabs;
    private readonly ICabSupply _supply;
    private readonly HashSet<string> _unplacedIds;
    private readonly List<Offer> _offers = [];

    private WavePlanner(City city, DateTimeOffset now, int wave, ZoneSnapshot own, IReadOnlyList<ZoneSnapshot> neighbours)
    {
        _city = city;
        _now = now;
        _wave = wave;
        _nearby = [.. neighbours.SelectMany(zone => zone.Waiting)];
        _cabs = new NearbyCabs(city, now, own, neighbours);
        _isAmongManyCabs = city.Dispatch is { Fleet: true, Joining: true } && _cabs.Count >= ManyCabs;
        _supply = city.Dispatch.Fleet ? new FleetSupply(city, _cabs, own.Waiting, now) : new OnDemandSupply(city, now);
        _urgent = [.. ReservationTiming.Urgent(_supply, own.Waiting)];
        var urgentIds = _urgent.Select(booking => booking.Rider.Id).ToHashSet();
        _own = Array.FindAll(own.Waiting, booking =>
            ReservationTiming.IsNear(booking, now) || urgentIds.Contains(booking.Rider.Id)
        );
        _unplacedIds = [.. _own.Select(booking => booking.Rider.Id)];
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
        ServeThoseWhoGoFirst();
        ServeUrgentReservations();

        var isClosing = RoundRules.IsClosing(_wave);
        var runs = Grouping.Match(
            _city,
            Array.FindAll(_own, IsUnplaced),
            isClosing || _isAmongManyCabs ? [] : _nearby,
            _supply,
            _now
        );
        var sharedRuns = runs.FindAll(run => run.IsShared);

        var candidates = JoinCandidates(runs, _own).ToList();
        JoinMovingCabs(candidates);
        StartSharedRuns(sharedRuns);
        if (isClosing)
        {
            return SendOffOrReject(candidates);
        }

        FillLargeCabs(candidates);
        var couldJoinAnOffer = _offers.Count > 0 && _own.Where(booking => booking.GoesFirst()).Concat(_urgent).Any(IsUnplaced);
        var couldShareLater = !_isAmongManyCabs && sharedRuns.Any(run => run.Bookings.Any(IsUnplaced));
        return new WaveDecision([.. _offers], []) { MoreToShare = couldJoinAnOffer || couldShareLater };
    }

    /// <summary>Riders who have lost a cab get the first choice of cabs, whatever they earn, and wait for no partner.</summary>
    private void ServeThoseWhoGoFirst()
    {
        var first = Array.FindAll(_own, booking => booking.GoesFirst());
        if (first.Length == 0)
        {
            return;
        }

        Start(first.Select(booking => NewRun.Alone(_city, booking)));
        var pooling = first.Where(booking => booking.Rider.Pool && IsUnplaced(booking));
        JoinMovingCabs(pooling.Select(booking => new JoinCandidate(booking, WorthThatAnyJoinBeats)));
    }

    /// <summary>Each joins a cab where that pays or no empty one can come, and otherwise starts a run.</summary>
    private void ServeUrgentReservations()
    {
        var urgent = Array.FindAll(_urgent, IsUnplaced);
        if (urgent.Length == 0)
        {
            return;
        }

        var runs = Grouping.Match(_city, urgent, [], _supply, _now);
        JoinMovingCabs(JoinCandidates(runs, urgent));
        Start(runs.Where(run => run.IsShared && run.Bookings.All(IsUnplaced)));

        var left = urgent.Where(IsUnplaced);
        var starting = RoundRules.IsClosing(_wave) ? left : ReservationTiming.StartingRuns(left, _now);
        Start(starting.Select(booking => NewRun.Alone(_city, booking)));
    }

    private void JoinMovingCabs(IEnumerable<JoinCandidate> riders)
    {
        if (_city.Dispatch.Joining)
        {
            var joining = new Joining(_city, _cabs, _supply.Prices, _now)
            {
                MostCabs = MaxJoinPairs / Math.Max(1, _own.Length),
                Taken = TakenCabs(),
            };
            Add(joining.OffersFor(riders));
        }
    }

    private void FillLargeCabs(List<JoinCandidate> candidates)
    {
        if (_city.Dispatch.Joining && _offers.Count > 0)
        {
            var unplaced = candidates.FindAll(candidate => IsUnplaced(candidate.Booking));
            var filled = new Filling(_city, _cabs, _supply.Prices, _now).Fill(_offers, unplaced);
            _offers.Clear();
            Add(filled);
        }
    }

    private void StartSharedRuns(List<NewRun> sharedRuns)
    {
        var placedIds = _offers.SelectMany(offer => offer.Bookings).Select(booking => booking.Rider.Id).ToHashSet();
        var intact = sharedRuns.Where(run => !run.Bookings.Any(booking => placedIds.Contains(booking.Rider.Id)));
        var ours = intact.Where(run => IsUnplaced(run.First));

        // A run with a seat left waits a wave: a neighbour who sees farther that way may have the rider for it.
        Start(ours.Where(run => _wave > 0 || _isAmongManyCabs || run.Seats() == Grouping.GroupSeats(_city)));
    }

    private WaveDecision SendOffOrReject(List<JoinCandidate> candidates)
    {
        var leaving = _own.Where(IsUnplaced).Where(MustLeave).ToList();
        Start(leaving.Select(booking => NewRun.Alone(_city, booking)));
        FillLargeCabs(candidates);

        var outOfTime = _own.Where(IsUnplaced).Where(IsOutOfTime);
        var rejections = outOfTime.Select(booking => new Rejection(booking, _supply.RejectionReason(booking)));
        var unmet = leaving.Where(IsUnplaced).Where(DrawsSpareCab);
        return new WaveDecision([.. _offers], [.. rejections])
        {
            UnmetPickups = [.. unmet.Select(booking => booking.Rider.Pickup)],
            LackingCabs = Array.FindAll(_urgent, LacksCab),
        };
    }

    /// <summary>Without joining, a rider is worth the profit alone and an even share of their run's gain and time.</summary>
    private IEnumerable<JoinCandidate> JoinCandidates(List<NewRun> runs, Booking[] riders)
    {
        var prices = _supply.Prices;
        var worthById = new Dictionary<string, double>();
        foreach (var run in runs)
        {
            var size = run.Bookings.Length;
            var profitsAlone = Array.ConvertAll(run.Bookings, booking => NewRun.Alone(_city, booking).Profit);
            var shareOfGain = (run.Profit - profitsAlone.Sum()) / size;
            foreach (var (booking, profitAlone) in run.Bookings.Zip(profitsAlone))
            {
                var approach = _supply.ApproachSeconds(booking);
                var cabSeconds = (approach + booking.Rider.Direct.Seconds) / size;
                worthById[booking.Rider.Id] = profitAlone + shareOfGain - prices.Of(new Delays(cabSeconds, approach, 0));
            }
        }

        foreach (var booking in riders.Where(booking => booking.Rider.Pool && IsUnplaced(booking)))
        {
            yield return new JoinCandidate(
                booking,
                worthById.TryGetValue(booking.Rider.Id, out var worth) ? worth : WorthOutsideRuns(booking)
            );
        }
    }

    /// <summary>A rider is in no run when no empty cab can come, and a reservation also when it is too early for one.</summary>
    private double WorthOutsideRuns(Booking booking)
    {
        if (booking.Reservation is null)
        {
            return -_supply.Prices.LostRider;
        }

        var approach = _supply.ApproachSeconds(booking);
        return double.IsFinite(approach)
            ? NewRun.Alone(_city, booking).Profit - _supply.Prices.Of(new Delays(approach + booking.Rider.Direct.Seconds, 0, 0))
            : WorthThatAnyJoinBeats;
    }

    private bool MustLeave(Booking booking) => !IsTooEarly(booking) && CannotHold(booking);

    private bool IsTooEarly(Booking booking) =>
        booking.Reservation is not null
        && !ReservationTiming.IsTimeToLeave(_city, booking, _now, _supply.ApproachSeconds(booking));

    private bool CannotHold(Booking booking) =>
        !booking.Rider.Pool
        || booking.GoesFirst()
        || booking.SecondsWaited(_now) >= _city.Dispatch.HoldSeconds
        || !_supply.WillHaveCabNextRound(booking, rivals: _own.Length + _nearby.Length - 1);

    private bool LacksCab(Booking booking) =>
        booking.Reservation is { LacksCab: false } && IsUnplaced(booking) && !double.IsFinite(_supply.ApproachSeconds(booking));

    private bool IsOutOfTime(Booking booking) =>
        booking.Rider.MaxWaitSeconds is null
            ? _city.Dispatch.Fleet && booking.SecondsWaited(_now) >= RoundRules.GiveUpSeconds
            : !RoundRules.CanWaitAnotherRound(_city, booking, _now, _city.BoardingSeconds(booking.Rider));

    /// <summary>Only in a rider's first round, and not when the nearest spare cab may be one that has failed the rider.</summary>
    private bool DrawsSpareCab(Booking booking) =>
        Math.Abs(booking.SecondsWaited(_now)) <= _city.Dispatch.RoundSeconds && booking.ExcludedCabs.Length == 0;

    private bool IsUnplaced(Booking booking) => _unplacedIds.Contains(booking.Rider.Id);

    private HashSet<string> TakenCabs() => [.. _offers.Select(offer => offer.Cab)];

    private void Start(IEnumerable<NewRun> runs) => Add(_supply.OffersFor([.. runs], TakenCabs()));

    private void Add(List<Offer> offers)
    {
        _offers.AddRange(offers);
        _unplacedIds.ExceptWith(offers.SelectMany(offer => offer.Bookings).Select(booking => booking.Rider.Id));
    }
}
