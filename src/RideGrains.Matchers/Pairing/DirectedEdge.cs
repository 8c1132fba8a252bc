namespace RideGrains.Matchers.Pairing;

/// <summary>An edge of the graph, in the direction in which it is walked.</summary>
internal readonly record struct DirectedEdge(int From, int To)
{
    public DirectedEdge Reversed => new(To, From);
}
