using RideGrains.Core.Matching.Screening;
using RideGrains.Core.Matching.Search;

namespace RideGrains.Core.Matching.Exchanges;

/// <summary>Finds the riders with whom each rider is most likely to share a good cab.</summary>
internal static class Neighbours
{
    /// <summary>
    /// Best first, by what the pair would save less half of each one's solo pay. Without that half, long trips would be
    /// everyone's neighbours, though they save more with each other.
    /// </summary>
    public static int[][] Of(GroupScreen screen, int most, CancellationToken cancellation)
    {
        var roster = screen.Roster;
        int[] everyone = [.. Enumerable.Range(0, roster.Count)];
        var halves = Array.ConvertAll(roster.Terms, terms => terms.SoloPay / 2);
        var neighbours = new int[roster.Count][];
        Workers.For(
            roster.Count,
            roster.IsLarge,
            () => new GroupScout(screen, roster.Count, most),
            (rider, scout) =>
            {
                var pairs = scout.Extend([Find.Alone(rider)], everyone, halves, double.NegativeInfinity);
                neighbours[rider] = Array.ConvertAll(pairs, pair => pair.Added);
            },
            cancellation
        );
        return neighbours;
    }
}
