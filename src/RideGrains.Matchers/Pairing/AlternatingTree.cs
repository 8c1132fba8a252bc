namespace RideGrains.Matchers.Pairing;

/// <summary>The matching, blossoms and duals of <see cref="WeightedMatching"/>, and the changes that it makes to them.</summary>
internal sealed class AlternatingTree(long[] duals)
{
    private readonly Blossom[] _tops = [.. Enumerable.Range(0, duals.Length).Select(vertex => new Blossom(vertex))];
    private readonly Label[] _labels = new Label[duals.Length];
    private readonly List<Blossom> _labelled = [];

    /// <summary>Each vertex's mate, or -1.</summary>
    public int[] Mates { get; } = [.. Enumerable.Repeat(-1, duals.Length)];

    /// <summary>How far the duals of the tree have moved. Setting it moves them all at once.</summary>
    public long Now { get; set; }

    public Blossom TopOf(int vertex) => _tops[vertex];

    public Label LabelOf(int vertex) => _labels[vertex];

    public long DualOf(int vertex) => duals[vertex] + (int)_labels[vertex] * Now;

    /// <summary>Makes a blossom a top-level one with this label.</summary>
    public Blossom Mark(Blossom blossom, Label label)
    {
        SetLabel(blossom, label);
        _labelled.Add(blossom);
        blossom.Parent = null;
        foreach (var vertex in blossom.Vertices)
        {
            duals[vertex] = DualOf(vertex) - (int)label * Now;
            (_labels[vertex], _tops[vertex]) = (label, blossom);
        }

        return blossom;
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
        while (above >= 0)
        {
            var (from, to) = _tops[above].Entry;
            above = Mates[_tops[from].Base];
            Join(to, from);
            Join(from, to);
        }
    }

    /// <summary>Makes an outer blossom of the cycle that an edge between two outer blossoms closes.</summary>
    /// <returns>The children that were inner.</returns>
    public Blossom[] Shrink(Link edge)
    {
        var (near, far) = (PathFromRoot(edge.From), PathFromRoot(edge.To));
        var shared = near.Zip(far).TakeWhile(pair => pair.First == pair.Second).Count();
        var (down, up) = (near.Skip(shared), far.Skip(shared).Reverse());
        var blossom = new Blossom(
            [near[shared - 1], .. down, .. up],
            [.. down.Select(child => UpFrom(child).Reversed), edge, .. up.Select(UpFrom)]
        );
        var inner = Array.FindAll(blossom.Children, child => child.Label == Label.Inner);
        Array.ForEach(blossom.Children, child => SetLabel(child, Label.Free));
        Mark(blossom, Label.Outer);
        return inner;
    }

    /// <summary>Opens an inner blossom. The even way round from its entry to its base stays in the tree.</summary>
    public void Expand(Blossom blossom)
    {
        SetLabel(blossom, Label.Free);
        var (children, links) = (blossom.Children, blossom.Links);
        Array.ForEach(children, child => Mark(child, Label.Free));
        var index = blossom.IndexOfChildHolding(blossom.Entry.To);
        var step = index % 2 == 0 ? -1 : 1;
        Mark(children[index], Label.Inner).Entry = blossom.Entry;
        for (; index % children.Length != 0; index += 2 * step)
        {
            Mark(children[index + step], Label.Outer);
            Mark(children[(index + 2 * step) % children.Length], Label.Inner).Entry =
                step > 0 ? links[index + 1] : links[index - 2].Reversed;
        }
    }

    private void SetLabel(Blossom blossom, Label label)
    {
        blossom.Dual += (label - blossom.Label) * Now;
        blossom.Label = label;
    }

    private void Join(int vertex, int mate)
    {
        _tops[vertex].Rebase(vertex, Mates);
        Mates[vertex] = mate;
    }

    private Link UpFrom(Blossom blossom) =>
        blossom.Label == Label.Inner ? blossom.Entry.Reversed : new Link(blossom.Base, Mates[blossom.Base]);

    private List<Blossom> PathFromRoot(int vertex)
    {
        var path = new List<Blossom>();
        for (; vertex >= 0; vertex = UpFrom(_tops[vertex]).To)
        {
            path.Add(_tops[vertex]);
        }

        path.Reverse();
        return path;
    }
}
