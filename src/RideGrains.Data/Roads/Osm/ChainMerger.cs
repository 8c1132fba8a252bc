using RideGrains.Core.Travel;

namespace RideGrains.Data.Roads.Osm;

/// <summary>
/// Merges each chain of short pieces into one road that keeps their shape. Junctions and ends stay, and so does a point
/// now and then along a street, or a rider far from a junction would be off the network.
/// </summary>
/// <param name="noStopping">Points that are not to stay for that reason.</param>
internal sealed class ChainMerger(List<GeoPoint> points, List<Road> pieces, HashSet<int> noStopping)
{
    public const double SpacingMetres = 200;

    private readonly Adjacency _leaving = Adjacency.Leaving(points.Count, pieces);
    private readonly Adjacency _arriving = Adjacency.Arriving(points.Count, pieces);
    private readonly bool[] _stays = new bool[points.Count];

    public (List<GeoPoint> Nodes, List<Road> Roads) Merge()
    {
        for (var point = 0; point < points.Count; point++)
        {
            _stays[point] = !IsPassedThrough(point);
        }

        KeepSomeAlongChains();
        var kept = Enumerable.Range(0, points.Count).Where(point => _stays[point]).ToList();
        var roads = pieces
            .Where(piece => _stays[piece.From])
            .Select(first =>
            {
                var chain = Chain(first).ToList();
                var leg = chain.Aggregate(default(Leg), (sum, piece) => sum + piece.Leg);
                return new Road(kept.BinarySearch(first.From), kept.BinarySearch(chain[^1].To), leg)
                {
                    Bends = chain.Count == 1 ? null : chain.Skip(1).Select(piece => points[piece.From]).ToArray(),
                };
            });
        return (kept.ConvertAll(point => points[point]), [.. roads]);
    }

    private bool IsPassedThrough(int point) =>
        _leaving[point] switch
        {
            [var onward] => _arriving[point] is [var behind] && behind.Node != onward.Node,
            [var a, var b] => a.Node != b.Node
                && _arriving[point] is [var c, var d]
                && ((c.Node, d.Node) == (a.Node, b.Node) || (c.Node, d.Node) == (b.Node, a.Node)),
            _ => false,
        };

    private void KeepSomeAlongChains()
    {
        var passed = new bool[points.Count];
        foreach (var first in pieces.Where(piece => _stays[piece.From]).ToList().Where(piece => !passed[piece.To]))
        {
            var metres = 0.0;
            foreach (var piece in Chain(first))
            {
                if (metres + piece.Leg.Metres > SpacingMetres && !noStopping.Contains(piece.From))
                {
                    (_stays[piece.From], metres) = (true, 0);
                }

                passed[piece.To] = !_stays[piece.To];
                metres += piece.Leg.Metres;
            }
        }

        // What no chain passed is a ring without a junction.
        for (var point = 0; point < points.Count; point++)
        {
            _stays[point] |= !passed[point];
        }
    }

    private IEnumerable<Road> Chain(Road piece)
    {
        yield return piece;
        while (!_stays[piece.To])
        {
            var onward = _leaving[piece.To][0].Node == piece.From ? 1 : 0;
            yield return piece = pieces[_leaving[piece.To][onward].Road];
        }
    }
}
