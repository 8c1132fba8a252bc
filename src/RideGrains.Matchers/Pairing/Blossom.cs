namespace RideGrains.Matchers.Pairing;

/// <summary>One vertex, or an odd cycle of blossoms in which every vertex but the base is matched to another.</summary>
internal sealed class Blossom
{
    public Blossom(int vertex)
    {
        Base = vertex;
        Vertices = [vertex];
    }

    public Blossom(Blossom[] children, DirectedEdge[] edges)
    {
        Children = children;
        Edges = edges;
        Base = children[0].Base;
        Vertices = [.. children.SelectMany(child => child.Vertices)];
    }

    public int[] Vertices { get; }

    public int Base { get; private set; }

    /// <summary>The cycle, starting at the child that holds the base.</summary>
    public Blossom[] Children { get; private set; } = [];

    /// <summary>Edge i leads from child i to the next. The odd ones are matched.</summary>
    public DirectedEdge[] Edges { get; private set; } = [];

    public Label Label { get; set; }

    /// <summary>For an inner blossom, the edge by which the tree reached it.</summary>
    public DirectedEdge Entry { get; set; }

    /// <summary>Half of the blossom's dual, as it would have stood at time zero under its present label.</summary>
    public long Dual { get; set; }

    public int IndexOfChildHolding(int vertex) => Array.FindIndex(Children, child => child.Vertices.AsSpan().Contains(vertex));

    /// <summary>Rematches the inside so that this vertex is the one left for a mate outside.</summary>
    public void Rebase(int vertex, int[] mates)
    {
        if (vertex == Base)
        {
            return;
        }

        var first = IndexOfChildHolding(vertex);
        Children = [.. Children[first..], .. Children[..first]];
        Edges = [.. Edges[first..], .. Edges[..first]];
        Base = vertex;
        Children[0].Rebase(vertex, mates);
        for (var index = 1; index < Edges.Length; index += 2)
        {
            var (from, to) = Edges[index];
            Children[index].Rebase(from, mates);
            Children[index + 1].Rebase(to, mates);
            mates[from] = to;
            mates[to] = from;
        }
    }
}
