namespace RideGrains.Matchers.Pairing;

/// <summary>Two vertices, and the positive weight of pairing them.</summary>
internal readonly record struct WeightedEdge(int A, int B, long Weight);

/// <summary>The edges at each vertex, in one flat array. Weights are doubled, which keeps every dual a whole number.</summary>
internal sealed class Graph
{
    private readonly int[] _starts;
    private readonly (int Vertex, long Weight)[] _ends;

    public Graph(int vertices, ReadOnlySpan<WeightedEdge> edges)
    {
        _starts = new int[vertices + 1];
        _ends = new (int, long)[2 * edges.Length];

        // A counting sort: each count becomes the end of its vertex's stretch, and moves to its start as that is filled.
        foreach (var edge in edges)
        {
            _starts[edge.A]++;
            _starts[edge.B]++;
        }

        for (var vertex = 1; vertex <= vertices; vertex++)
        {
            _starts[vertex] += _starts[vertex - 1];
        }

        foreach (var (a, b, weight) in edges)
        {
            _ends[--_starts[a]] = (b, 2 * weight);
            _ends[--_starts[b]] = (a, 2 * weight);
        }
    }

    public int Count => _starts.Length - 1;

    public ReadOnlySpan<(int Vertex, long Weight)> this[int vertex] => _ends.AsSpan(_starts[vertex].._starts[vertex + 1]);
}
