using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch.Rounds;

/// <summary>Puts riders into cabs that are under way, where that earns more than the rider's other prospects.</summary>
internal static class Joining
{
    private const int CandidatesPerRider = 3;
    private const int TrialsPerRider = 12;

    /// <summary>At most one rider for each cab; a later wave can add another.</summary>
    /// <param name="riders">Each with what the rider is worth if not joined, in dollars.</param>
    public static List<Offer> Choose(
        City city,
        IReadOnlyList<(Booking Booking, double Worth)> riders,
        Sighting[] cabs,
        TimePrices prices,
        DateTimeOffset now
    )
    {
        Itinerary[] routes =
        [
            .. cabs.Where(cab => cab.Plan.Stops.Length is > 0 and <= CabPlan.MaxStops - 2).Select(cab => cab.Route(city)),
        ];
        var starts = Array.ConvertAll(routes, route =>
            (route.Plan.Anchor.Place, Seconds: (route.Plan.Anchor.Time - now).TotalSeconds)
        );
        var columns = new Dictionary<string, int>();
        var options = riders
            .Select(rider =>
                Insertions(city, rider.Booking, now, routes, starts)
                    .Select(insertion =>
                        (Insertion: insertion, Worth: insertion.Gain - prices.Of(insertion.Delays) - rider.Worth)
                    )
                    .Where(option => option.Worth > 1e-9)
                    .OrderByDescending(option => option.Worth)
                    .Take(TrialsPerRider)
                    .Select(option => (Offer: option.Insertion.ToOffer(rider.Booking), option.Insertion.Route.Plan, option.Worth))
                    .Where(option => Guarantee.Consider(city, option.Plan, option.Offer, out _) == Breach.None)
                    .DistinctBy(option => option.Plan.Id)
                    .Take(CandidatesPerRider)
                    .Select(option => (option.Offer, Choice: new Choice(ColumnOf(option.Plan.Id), option.Worth)))
                    .ToList()
            )
            .ToList();
        var chosen = Assignment.Solve([.. options.Select(row => row.ConvertAll(option => option.Choice))]);
        return
        [
            .. options
                .SelectMany((row, index) => row.Where(option => option.Choice.Column == chosen[index]))
                .Select(option => option.Offer),
        ];

        int ColumnOf(string cab) => columns.TryAdd(cab, columns.Count) ? columns.Count - 1 : columns[cab];
    }

    /// <summary>Most cabs are too far away. That shows from one row of the road table, without a look at their stops.</summary>
    private static List<Insertion> Insertions(
        City city,
        Booking booking,
        DateTimeOffset now,
        Itinerary[] routes,
        (Place Place, double Seconds)[] starts
    )
    {
        var (found, left) = (new List<Insertion>(), booking.SecondsLeft(now) + RideRules.SlackSeconds);
        for (var cab = 0; cab < routes.Length; cab++)
        {
            if (starts[cab].Seconds + city.Travel.Between(starts[cab].Place, booking.Rider.Pickup).Seconds <= left)
            {
                Insertion.Find(city, routes[cab], booking, found);
            }
        }

        return found;
    }
}
