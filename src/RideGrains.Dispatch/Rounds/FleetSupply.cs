using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch.Rounds;

/// <summary>A finite fleet: runs go to cabs that are idle or soon will be, with the least empty driving.</summary>
internal sealed class FleetSupply : ICabSupply
{
    /// <summary>Serving one more rider outweighs any approach that a wait limit allows.</summary>
    private const double SecondsPerRider = 1000;

    /// <summary>Weighs a run's profit against the approach when cabs are too few for all runs.</summary>
    private const double SecondsPerDollar = 100;

    /// <summary>With this many idle cabs in reach, rivals are unlikely to take them all within a round.</summary>
    private const int PlentyOfCabs = 5;

    private const int CandidatesPerRun = 8;

    private readonly City _city;
    private readonly NearbyCabs _cabs;
    private readonly DateTimeOffset _now;

    private readonly double _horizonSeconds;
    private readonly Dictionary<string, double> _approachByRider = [];

    public FleetSupply(City city, NearbyCabs cabs, Booking[] waiting, DateTimeOffset now)
    {
        _city = city;
        _cabs = cabs;
        _now = now;
        var lastWindowSeconds = (waiting.Max(booking => booking.Reservation?.ClosesAt) - now)?.TotalSeconds ?? 0;
        _horizonSeconds = Math.Max(city.Rules.MaxWaitSeconds ?? RoundRules.GiveUpSeconds, lastWindowSeconds);
    }

    public TimePrices Prices => TimePrices.OfFleet(_city.Rules.Tariff);

    public double ApproachSeconds(Booking booking)
    {
        if (!_approachByRider.TryGetValue(booking.Rider.Id, out var seconds))
        {
            seconds = SoonestArrivalSeconds(booking);
            _approachByRider[booking.Rider.Id] = seconds;
        }

        return seconds;
    }

    public bool WillHaveCabNextRound(Booking booking, int rivals)
    {
        var needed = Math.Min(rivals + 1, PlentyOfCabs);
        var idle = FreeCabs(booking, booking.SecondsLeft(_now)).Where(cab => cab.Plan.Stops.Length == 0 && Suits(cab, booking));
        var inReach = idle.Where(cab => RoundRules.CanWaitAnotherRound(_city, booking, _now, ArrivalSeconds(cab, booking)));
        return inReach.Take(needed).Count() == needed;
    }

    public bool HasCabsToSpare(Booking booking, int rivals)
    {
        var needed = rivals + PlentyOfCabs;
        var secondsLeft = SecondsToCome(booking) - _city.Dispatch.RoundSeconds;
        var inReach = FreeCabs(booking, secondsLeft)
            .Where(cab => ArrivalSeconds(cab, booking) <= secondsLeft && Suits(cab, booking));
        return inReach.Take(needed).Count() == needed;
    }

    public List<Offer> OffersFor(IReadOnlyList<NewRun> runs, IReadOnlySet<string> taken)
    {
        CabOption[][] optionsByRun = [.. runs.Select(run => CabOptions(run, taken))];
        var candidates = optionsByRun.SelectMany(options => options).Select(option => option.Cab);
        FreeCab[] soonestFirst = [.. candidates.DistinctBy(cab => cab.Spell).OrderBy(cab => (cab.InSeconds, cab.Number))];
        var columnBySpell = soonestFirst.Index().ToDictionary(column => column.Item.Spell, column => column.Index);

        AssignmentOption ToOption(CabOption option) => new(columnBySpell[option.Cab.Spell], option.Worth);
        var chosenCabs = Assignment.Solve(Array.ConvertAll(optionsByRun, options => Array.ConvertAll(options, ToOption)));
        List<Offer> offers = [];
        HashSet<string> offeredCabs = [];
        foreach (var (run, chosen) in runs.Zip(chosenCabs))
        {
            // A cab with several free spells can be chosen for each, but takes one offer in a wave.
            if (chosen is { } column && offeredCabs.Add(soonestFirst[column].Plan.Id))
            {
                offers.Add(OfferOf(run, soonestFirst[column]));
            }
        }

        return offers;
    }

    public string RejectionReason(Booking booking)
    {
        var willing = Array.FindAll(_cabs.All(), cab => !booking.Excludes(cab.Plan.Id) && HasTimeFor(cab.Plan, booking));
        if (willing.Length == 0)
        {
            return Reasons.NoCab;
        }

        var rider = booking.Rider;
        var near = Array.FindAll(willing, cab => rider.CanWait(SecondsToPickup(cab.Plan.Anchor.Place, booking)));
        if (near.Length == 0)
        {
            return Reasons.MaxWait;
        }

        var freeRooms = Array.ConvertAll(near, cab => cab.Plan.FreeRoom());
        if (freeRooms.Any(room => room.Holds(rider)))
        {
            return Reasons.CabsBusy;
        }

        return freeRooms.Any(room => room.Seats >= rider.Seats) ? Reasons.NoWheelchairPlace : Reasons.NoSeats;
    }

    private static Offer OfferOf(NewRun run, FreeCab cab) =>
        new(cab.Plan.Id, run.Bookings, [.. cab.Plan.Stops[..cab.Point], .. run.Stops, .. cab.Plan.Stops[cab.Point..]]);

    private bool Suits(in FreeCab cab, Booking booking) =>
        cab.Plan.Size().Holds(booking.Rider)
        && !booking.Excludes(cab.Plan.Id)
        && EndsWithinShift(cab, booking)
        && EndsBeforeWindow(cab, booking);

    private bool EndsBeforeWindow(in FreeCab cab, Booking booking)
    {
        if (cab.Next is not { } next)
        {
            return true;
        }

        var onward = _city.Travel.Between(booking.Rider.Dropoff, next.Rider.Pickup);
        return DropoffSeconds(cab, booking) + onward.Seconds <= next.SecondsToWindow(_now);
    }

    private double DropoffSeconds(in FreeCab cab, Booking booking) =>
        _city.WaitingFor(booking, _now, new Leg(0, ArrivalSeconds(cab, booking))).Seconds + booking.Rider.Direct.Seconds;

    private bool EndsWithinShift(in FreeCab cab, Booking booking)
    {
        if (cab.Plan.ShiftEndsAt is null)
        {
            return true;
        }

        var secondsToAnchor = (cab.Plan.Anchor.Time - _now).TotalSeconds;
        return _city.AllowsDriving(cab.Plan, DropoffSeconds(cab, booking) - secondsToAnchor);
    }

    /// <summary>Whether a cab that dropped everything for a rider would be done by the end of its shift.</summary>
    private bool HasTimeFor(CabPlan plan, Booking booking) =>
        plan.ShiftEndsAt is null
        || _city.AllowsDriving(plan, SecondsToPickup(plan.Anchor.Place, booking) + booking.Rider.Direct.Seconds);

    private double SoonestArrivalSeconds(Booking booking)
    {
        var soonest = double.PositiveInfinity;
        var secondsLeft = SecondsToCome(booking);
        foreach (var inReach in _cabs.OnceEmpty(booking.Rider.Pickup, secondsLeft))
        {
            if (inReach.LeastSeconds >= soonest)
            {
                continue;
            }

            var cab = ToFreeCab(inReach);
            var seconds = IsFreeInTime(cab) && Suits(cab, booking) ? ArrivalSeconds(cab, booking) : double.PositiveInfinity;
            if (seconds <= secondsLeft)
            {
                soonest = Math.Min(soonest, seconds);
            }
        }

        return soonest;
    }

    /// <summary>The nearest cabs that would accept a run.</summary>
    private CabOption[] CabOptions(NewRun run, IReadOnlySet<string> taken)
    {
        var runWorth = SecondsPerDollar * run.Profit / _city.DollarInFares() + SecondsPerRider * run.Bookings.Length;
        List<CabOption> options = [];
        foreach (var (cost, cab) in CabsInReach(run.First, taken))
        {
            if (!Guarantee.WouldAccept(_city, cab.Snapshot.Itinerary(_city), OfferOf(run, cab)))
            {
                continue;
            }

            // A run that loses money is still worth a little, and more to a nearer cab.
            var leastWorth = 1 / (1 + cost);
            options.Add(new CabOption(cab, Math.Max(leastWorth, runWorth - cost)));
            if (options.Count == CandidatesPerRun)
            {
                break;
            }
        }

        return [.. options];
    }

    /// <summary>The cabs that can be at a pickup in time, cheapest first.</summary>
    private IEnumerable<(double CostSeconds, FreeCab Cab)> CabsInReach(Booking booking, IReadOnlySet<string> taken)
    {
        var secondsLeft = SecondsToCome(booking);
        List<(double CostSeconds, FreeCab Cab)> inReach = [];
        foreach (var cab in FreeCabs(booking, secondsLeft))
        {
            var arrival = ArrivalSeconds(cab, booking);
            if (arrival <= secondsLeft && !taken.Contains(cab.Plan.Id) && Suits(cab, booking))
            {
                inReach.Add((CostSeconds(cab, booking, arrival), cab));
            }
        }

        return inReach.OrderBy(option => (option.CostSeconds, option.Cab.InSeconds));
    }

    /// <summary>
    /// The empty driving, and a part of the rider's wait for the cab to finish. A reservation also costs the time for which its
    /// cab stands before the window.
    /// </summary>
    private double CostSeconds(in FreeCab cab, Booking booking, double arrivalSeconds)
    {
        if (booking.Reservation is null)
        {
            return arrivalSeconds - cab.InSeconds / 2;
        }

        var earlySeconds = booking.SecondsToWindow(_now) - arrivalSeconds;
        var offSeconds = earlySeconds > 0 ? Math.Min(earlySeconds, ReservationTiming.LongestWastedSeconds) : -earlySeconds / 3;
        return arrivalSeconds - cab.InSeconds + offSeconds;
    }

    /// <summary>The cabs that may be at a pickup within so many seconds. Use them before the next search.</summary>
    private IEnumerable<FreeCab> FreeCabs(Booking booking, double seconds) =>
        _cabs.OnceEmpty(booking.Rider.Pickup, seconds).Select(ToFreeCab).Where(IsFreeInTime);

    private bool IsFreeInTime(FreeCab cab) => cab.InSeconds <= _horizonSeconds || cab.Next is not null;

    private double SecondsToCome(Booking booking) =>
        _city.Margin.DrivingWithin(booking.SecondsLeft(_now)) + RideRules.SlackSeconds;

    private double ArrivalSeconds(in FreeCab cab, Booking booking) => cab.InSeconds + SecondsToPickup(cab.Place, booking);

    private double SecondsToPickup(Place origin, Booking booking) => _city.LegTo(StopKind.Pickup, booking.Rider, origin).Seconds;

    private FreeCab ToFreeCab(CabInReach inReach) =>
        new(inReach.Cab, inReach.Number, inReach.Point, inReach.Cab.Itinerary(_city).Places[inReach.Point], inReach.InSeconds);

    /// <summary>A point of a cab's itinerary from which it is free, and how long from now.</summary>
    private readonly record struct FreeCab(CabSnapshot Snapshot, int Number, int Point, Place Place, double InSeconds)
    {
        public CabPlan Plan => Snapshot.Plan;

        public (string Cab, int Point) Spell => (Plan.Id, Point);

        /// <summary>The reservation that ends the free spell, if one does.</summary>
        public Booking? Next => Point < Plan.Stops.Length ? Plan.PassengerOf(Plan.Stops[Point]).Booking : null;
    }

    private readonly record struct CabOption(FreeCab Cab, double Worth);
}
