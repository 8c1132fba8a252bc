namespace RideGrains.Matchers.Pairing;

/// <summary>The matching, blossoms and duals of <see cref="WeightedMatching"/>, and the changes that it makes to them.</summary>
internal sealed class AlternatingTree(long[] duals)
{
    public const int NoMate = -1;

    /// <summary>The outermost blossom around each vertex.</summary>
    private readonly Blossom[] _tops = [.. Enumerable.Range(0, duals.Length).Select(vertex => new Blossom(vertex))];
    private readonly Label[] _labels = new Label[duals.Length];
    private readonly List<Blossom> _labelled = [];

    /// <summary>Each vertex's mate, or <see cref="NoMate"/>.</summary>
    public int[] Mates { get; } = [.. Enumerable.Repeat(NoMate, duals.Length)];

    /// <summary>How far the duals of the tree have moved. Setting it moves them all at once.</summary>
    public long Now { get; set; }

    public Blossom TopOf(int vertex) => _tops[vertex];

    public Label LabelOf(int vertex) => _labels[vertex];

    public long DualOf(int vertex) => duals[vertex] + _labels[vertex].DualRate * Now;

    /// <summary>Makes a blossom a top-level one with this label.</summary>
    public void Mark(Blossom blossom, Label label)
    {
        SetLabel(blossom, label);
        _labelled.Add(blossom);
        foreach (var vertex in blossom.Vertices)
        {
            duals[vertex] = DualOf(vertex) - label.DualRate * Now;
            _labels[vertex] = label;
            _tops[vertex] = blossom;
        }
    }

    /// <param name="entry">The edge by which the tree reaches the blossom.</param>
    public void MarkInner(Blossom blossom, DirectedEdge entry)
    {
        Mark(blossom, Label.Inner);
        blossom.Entry = entry;
    }

    /// <summary>Frees every blossom of the tree, and keeps the duals as they stand.</summary>
    public void Clear()
    {
        for (var index = _labelled.Count - 1; index >= 0; index--)
        {
            if (_labelled[index].Label != Label.Free)
            {
                Mark(_labelled[index], Label.Free);
            }
        }

        _labelled.Clear();
        Now = 0;
    }

    /// <summary>Gives a vertex a new mate, or none, and flips the matching on the way from it to the root.</summary>
    public void Flip(int vertex, int mate)
    {
        var above = Mates[_tops[vertex].Base];
        Join(vertex, mate);
        while (above != NoMate)
        {
            var (from, to) = _tops[above].Entry;
            above = Mates[_tops[from].Base];
            Join(to, from);
            Join(from, to);
        }
    }

    /// <summary>Makes an outer blossom of the cycle that an edge between two outer blossoms closes.</summary>
    /// <returns>The children that were inner.</returns>
    public Blossom[] Shrink(DirectedEdge edge)
    {
        var near = PathFromRoot(edge.From);
        var far = PathFromRoot(edge.To);
        var shared = near.Zip(far).TakeWhile(pair => pair.First == pair.Second).Count();

        // The cycle leads from where the paths part down to the edge, across it, and up again.
        var down = near.Skip(shared);
        var up = far.Skip(shared).Reverse();
        Blossom[] children = [near[shared - 1], .. down, .. up];
        DirectedEdge[] edges = [.. down.Select(child => UpFrom(child).Reversed), edge, .. up.Select(UpFrom)];
        var blossom = new Blossom(children, edges);
        var inner = Array.FindAll(children, child => child.Label == Label.Inner);
        foreach (var child in children)
        {
            SetLabel(child, Label.Free);
        }

        Mark(blossom, Label.Outer);
        return inner;
    }

    /// <summary>Opens an inner blossom. The even way round from its entry to its base stays in the tree.</summary>
    public void Expand(Blossom blossom)
    {
        SetLabel(blossom, Label.Free);
        var children = blossom.Children;
        foreach (var child in children)
        {
            Mark(child, Label.Free);
        }

        var index = blossom.IndexOfChildHolding(blossom.Entry.To);
        var step = index % 2 == 0 ? -1 : 1;
        MarkInner(children[index], blossom.Entry);
        for (; index % children.Length != 0; index += 2 * step)
        {
            Mark(children[index + step], Label.Outer);
            var entry = step > 0 ? blossom.Edges[index + 1] : blossom.Edges[index - 2].Reversed;
            MarkInner(children[(index + 2 * step) % children.Length], entry);
        }
    }

    private void SetLabel(Blossom blossom, Label label)
    {
        blossom.Dual += (label.DualRate - blossom.Label.DualRate) * Now;
        blossom.Label = label;
    }

    private void Join(int vertex, int mate)
    {
        _tops[vertex].Rebase(vertex, Mates);
        Mates[vertex] = mate;
    }

    private DirectedEdge UpFrom(Blossom blossom) =>
        blossom.Label == Label.Inner ? blossom.Entry.Reversed : new DirectedEdge(blossom.Base, Mates[blossom.Base]);

    private List<Blossom> PathFromRoot(int vertex)
    {
        var path = new List<Blossom>();
        for (; vertex != NoMate; vertex = UpFrom(_tops[vertex]).To)
        {
            path.Add(_tops[vertex]);
        }

        path.Reverse();
        return path;
    }
}
