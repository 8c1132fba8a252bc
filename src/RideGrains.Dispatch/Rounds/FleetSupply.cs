using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch.Rounds;

/// <summary>A finite fleet: groups go to cabs that are idle or soon will be, by the assignment with the least empty driving.</summary>
internal sealed class FleetSupply : ISupply
{
    /// <summary>Serving one more rider outweighs any approach that a wait limit allows.</summary>
    private const double SecondsPerRider = 1000;

    /// <summary>Weighs a group's profit against the approach when cabs are too few for all groups.</summary>
    private const double SecondsPerDollar = 100;

    /// <summary>With this many idle cabs in reach, rivals are unlikely to take them all within a round.</summary>
    private const int PlentyOfCabs = 5;

    private const int CandidatesPerGroup = 8;

    private readonly City _city;
    private readonly Sighting[] _cabs;
    private readonly DateTimeOffset _now;
    private readonly FreeCab[] _free;
    private readonly Dictionary<string, double> _approaches = [];

    public FleetSupply(City city, Sighting[] cabs, DateTimeOffset now)
    {
        (_city, _cabs, _now) = (city, cabs, now);
        var horizon = now.AddSeconds(city.Rules.MaxWaitSeconds ?? Round.GiveUpSeconds);
        _free =
        [
            .. cabs.Where(cab => cab.FreeAt(city) <= horizon && cab.Plan.HasDriver()).Select(Freed).OrderBy(cab => cab.InSeconds),
        ];
    }

    public TimePrices Prices => TimePrices.OfFleet(_city.Rules.Tariff);

    public bool WillLast(Booking booking, int rivals)
    {
        var needed = Math.Min(rivals + 1, PlentyOfCabs);
        return _free
                .Where(cab =>
                    cab.Plan.Stops.Length == 0
                    && cab.Plan.Seats >= booking.Rider.Seats
                    && Round.CanWaitAnother(_city, booking, _now, ArrivalSeconds(cab, booking))
                )
                .Take(needed)
                .Count() == needed;
    }

    public double ApproachSeconds(Booking booking)
    {
        if (!_approaches.TryGetValue(booking.Rider.Id, out var best))
        {
            best = double.PositiveInfinity;
            var left = booking.SecondsLeft(_now) + RideRules.SlackSeconds;
            foreach (var cab in _free)
            {
                if (cab.InSeconds >= Math.Min(best, left + 1))
                {
                    break;
                }

                if (cab.Plan.Seats >= booking.Rider.Seats && ArrivalSeconds(cab, booking) is var seconds && seconds <= left)
                {
                    best = Math.Min(best, seconds);
                }
            }

            _approaches[booking.Rider.Id] = best;
        }

        return best;
    }

    public List<Offer> Serve(IReadOnlyList<Group> groups, IReadOnlySet<string> taken)
    {
        var columns = Assignment.Solve([.. groups.Select(group => Choices(group, taken))]);
        return [.. groups.Zip(columns).Where(pair => pair.Second >= 0).Select(pair => OfferOf(pair.First, _free[pair.Second]))];
    }

    public string ReasonFor(Booking booking)
    {
        var rider = booking.Rider;
        var near = Array.FindAll(_cabs, cab =>
            rider.CanWait(_city.LegTo(StopKind.Pickup, cab.Plan.Anchor.Place, rider.Pickup).Seconds)
        );
        return _cabs.Length == 0 ? Reasons.NoCab
            : near.Length == 0 ? Reasons.MaxWait
            : near.All(cab => cab.Plan.Seats - cab.Plan.SeatsTaken() < rider.Seats) ? Reasons.NoSeats
            : Reasons.CabsBusy;
    }

    private List<Choice> Choices(Group group, IReadOnlySet<string> taken)
    {
        var first = group.Bookings[0];
        var left = first.SecondsLeft(_now) + RideRules.SlackSeconds;
        var arrivals = new List<(double Seconds, int Column)>();
        for (var column = 0; column < _free.Length && _free[column].InSeconds <= left; column++)
        {
            if (ArrivalSeconds(_free[column], first) is var seconds && seconds <= left && !taken.Contains(_free[column].Plan.Id))
            {
                // Waiting for a cab to finish costs the rider time, but costs the fleet no empty driving.
                arrivals.Add((seconds - _free[column].InSeconds / 2, column));
            }
        }

        arrivals.Sort();
        var worth = SecondsPerDollar * group.Profit + SecondsPerRider * group.Bookings.Length;
        return
        [
            .. arrivals
                .Where(arrival =>
                    _free[arrival.Column] is var cab
                    && Guarantee.Consider(_city, cab.Plan, OfferOf(group, cab), out _) == Breach.None
                )
                .Take(CandidatesPerGroup)
                .Select(arrival => new Choice(arrival.Column, Math.Max(1 / (1 + arrival.Seconds), worth - arrival.Seconds))),
        ];
    }

    private static Offer OfferOf(Group group, FreeCab cab) =>
        new(cab.Plan.Id, group.Bookings, [.. cab.Plan.Stops, .. group.Stops]);

    private double ArrivalSeconds(in FreeCab cab, Booking booking) =>
        cab.InSeconds + _city.LegTo(StopKind.Pickup, cab.Place, booking.Rider.Pickup).Seconds;

    private FreeCab Freed(Sighting cab) => new(cab.Plan, cab.Route(_city).Places[^1], (cab.FreeAt(_city) - _now).TotalSeconds);

    /// <summary>Where a cab has no stops left, and how long from now.</summary>
    private readonly record struct FreeCab(CabPlan Plan, Place Place, double InSeconds);
}
