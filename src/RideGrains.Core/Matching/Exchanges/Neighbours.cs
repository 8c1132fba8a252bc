using RideGrains.Core.Matching.Screening;
using RideGrains.Core.Matching.Search;

namespace RideGrains.Core.Matching.Exchanges;

/// <summary>Finds the riders with whom each rider is most likely to share a good cab.</summary>
internal static class Neighbours
{
    /// <summary>
    /// Best first, by what the pair would save less half of the other's solo pay. Without that half, long trips would be
    /// everyone's neighbours, though they save more with each other.
    /// </summary>
    public static int[][] Of(GroupScreen screen, int most, CancellationToken cancellation)
    {
        var roster = screen.Roster;
        int[] everyone = [.. Enumerable.Range(0, roster.Count)];
        var halves = Array.ConvertAll(roster.Terms, terms => (float)terms.SoloPay / 2);
        var neighbours = new int[roster.Count][];
        Workers.For(roster.Count, roster.IsLarge, () => new Ranking(roster.Count), (rider, ranking) =>
        {
            var scores = ranking.Scores(roster.Count);
            screen.Ceilings([rider], everyone, scores);
            for (var other = 0; other < scores.Length; other++)
            {
                scores[other] -= halves[other];
            }

            scores[rider] = float.NegativeInfinity;
            ranking.Start();
            Span<int> found = stackalloc int[most];
            var count = 0;
            while (count < most && ranking.TryTake(double.NegativeInfinity, out found[count]))
            {
                count++;
            }

            neighbours[rider] = [.. found[..count]];
        }, cancellation);
        return neighbours;
    }
}
