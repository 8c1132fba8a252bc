namespace RideGrains.Matchers.Pairing;

/// <summary>A blossom's part in the alternating tree. The value is how its vertices' duals move as time passes.</summary>
internal enum Label
{
    Outer = -1,
    Free = 0,
    Inner = 1,
}

/// <summary>An edge of the graph, in the direction in which it is walked.</summary>
internal readonly record struct Link(int From, int To)
{
    public Link Reversed => new(To, From);
}

/// <summary>One vertex, or an odd cycle of blossoms in which every vertex but the base is matched to another.</summary>
internal sealed class Blossom
{
    public Blossom(int vertex) => (Base, Vertices) = (vertex, [vertex]);

    public Blossom(Blossom[] children, Link[] links)
    {
        (Children, Links, Base) = (children, links, children[0].Base);
        Vertices = [.. children.SelectMany(child => child.Vertices)];
        Array.ForEach(children, child => child.Parent = this);
    }

    public int[] Vertices { get; }

    public int Base { get; private set; }

    public Blossom? Parent { get; set; }

    /// <summary>The cycle, starting at the child that holds the base.</summary>
    public Blossom[] Children { get; private set; } = [];

    /// <summary>Link i leads from child i to the next. The odd ones are matched.</summary>
    public Link[] Links { get; private set; } = [];

    public Label Label { get; set; }

    /// <summary>For an inner blossom, the edge by which the tree reached it.</summary>
    public Link Entry { get; set; }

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
        (Children, Links, Base) = ([.. Children[first..], .. Children[..first]], [.. Links[first..], .. Links[..first]], vertex);
        Children[0].Rebase(vertex, mates);
        for (var index = 1; index < Links.Length; index += 2)
        {
            var (from, to) = Links[index];
            Children[index].Rebase(from, mates);
            Children[index + 1].Rebase(to, mates);
            (mates[from], mates[to]) = (to, from);
        }
    }
}
