using RideGrains.Core.Dispatch.Cabs;
using RideGrains.Core.Dispatch.Rides;

namespace RideGrains.Core.Dispatch.Rounds;

/// <summary>Puts riders into cabs that are under way, where that earns more than the rider's other prospects.</summary>
internal static class Joining
{
    private const int CandidatesPerRider = 3;
    private const int TrialsPerRider = 12;

    /// <summary>At most one rider for each cab; a later wave can add another.</summary>
    /// <param name="riders">Each with what the rider is worth if not joined, in dollars.</param>
    public static List<Offer> Choose(
        City city, IReadOnlyList<(Booking Booking, double Worth)> riders, Sighting[] cabs, TimePrices prices)
    {
        var found = riders.Select(_ => new List<Insertion>()).ToArray();
        var columns = new Dictionary<string, int>();
        foreach (var cab in cabs.Where(cab => cab.Plan.Stops.Length is > 0 and <= CabPlan.MaxStops - 2))
        {
            columns[cab.Plan.Id] = columns.Count;
            for (var row = 0; row < riders.Count; row++)
            {
                Insertion.Find(city, cab.Route(city), riders[row].Booking, found[row]);
            }
        }

        var options = riders.Select((rider, row) => found[row]
            .Select(insertion => (Insertion: insertion, Worth: insertion.Gain - prices.Of(insertion.Delays) - rider.Worth))
            .Where(option => option.Worth > 1e-9)
            .OrderByDescending(option => option.Worth)
            .Take(TrialsPerRider)
            .Select(option => (Offer: option.Insertion.ToOffer(rider.Booking), option.Insertion.Route.Plan, option.Worth))
            .Where(option => Guarantee.Consider(city, option.Plan, option.Offer, out _) == Breach.None)
            .DistinctBy(option => option.Plan.Id)
            .Take(CandidatesPerRider)
            .Select(option => (option.Offer, Choice: new Choice(columns[option.Plan.Id], option.Worth)))
            .ToList()).ToList();
        var chosen = Assignment.Solve([.. options.Select(row => row.ConvertAll(option => option.Choice))]);
        return [.. options.SelectMany((row, index) => row.Where(option => option.Choice.Column == chosen[index]))
            .Select(option => option.Offer)];
    }
}
