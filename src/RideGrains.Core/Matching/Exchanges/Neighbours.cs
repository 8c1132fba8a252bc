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
        var problem = screen.Problem;
        int[] everyone = [.. Enumerable.Range(0, problem.RiderCount)];
        var halfSoloPays = Array.ConvertAll(problem.Terms, terms => terms.SoloPay / 2);
        var neighbours = new int[problem.RiderCount][];
        ParallelLoop.For(
            problem.RiderCount,
            problem.IsLarge,
            () => new GroupExtender(screen, problem.RiderCount, most),
            (rider, extender) =>
            {
                var pairs = extender.Extend([ExtendedGroup.Alone(rider)], everyone, halfSoloPays, double.NegativeInfinity);
                neighbours[rider] = Array.ConvertAll(pairs, pair => pair.Added);
            },
            cancellation
        );
        return neighbours;
    }
}
