namespace RideGrains.Core.Matching.Search;

/// <summary>
/// Every stop order of a group that never runs empty, as the paths through one acyclic graph. Orders meet at a node when
/// they have made the same stops and end at the same one, so six riders' millions of orders need a few thousand arcs.
/// Stop 2i is the pickup of the group's i-th rider, and stop 2i + 1 the drop-off.
/// </summary>
internal sealed class OrderLattice
{
    private static readonly OrderLattice?[] BySize = new OrderLattice?[RideRules.MaxCapacity + 1];

    private OrderLattice(int size)
    {
        List<Draft> drafts = [.. Enumerable.Range(0, size).Select(rider => new Draft(2 * rider, 1 << 2 * rider))];
        var known = new Dictionary<int, Draft>();
        for (var index = 0; index < drafts.Count; index++)
        {
            var draft = drafts[index];
            for (var stop = 0; stop < 2 * size; stop++)
            {
                var made = draft.Made | 1 << stop;
                if (made != draft.Made && Has(made, stop & ~1) && !EndsEarly(made, size))
                {
                    if (!known.TryGetValue(made * 16 + stop, out var next))
                    {
                        drafts.Add(next = known[made * 16 + stop] = new Draft(stop, made));
                    }

                    draft.Next.Add(next);
                    next.Previous.Add(draft);
                }
            }
        }

        drafts = [.. drafts.Where(draft => draft.IsTimed(size)), .. drafts.Where(draft => !draft.IsTimed(size))];
        for (var index = 0; index < drafts.Count; index++)
        {
            drafts[index].Number = index;
        }

        Nodes = [.. drafts.Select(draft => draft.ToNode(size))];
    }

    /// <summary>In an order that follows the arcs. Routes start at the first nodes and end at the last, one per rider.</summary>
    public Node[] Nodes { get; }

    public static OrderLattice Of(int size) => BySize[size] ??= new OrderLattice(size);

    private static bool Has(int made, int stop) => (made >> stop & 1) == 1;

    private static bool EndsEarly(int made, int size) => AboardAfter(made) == 0 && made != (1 << 2 * size) - 1;

    private static int AboardAfter(int made)
    {
        var aboard = 0;
        for (var rider = 0; rider < RideRules.MaxCapacity; rider++)
        {
            aboard |= Has(made, 2 * rider) && !Has(made, 2 * rider + 1) ? 1 << rider : 0;
        }

        return aboard;
    }

    /// <param name="Leg">The stop left × the number of stops + the stop reached.</param>
    internal readonly record struct IncomingLeg(int From, int Leg);

    /// <param name="Aboard">A bit for each rider in the cab on the way to this stop.</param>
    /// <param name="Timed">Whether anyone was still waiting when the cab set off for this stop. Such nodes come first.</param>
    /// <param name="Incoming">The ways here.</param>
    /// <param name="Next">The nodes that can follow, by ascending stop.</param>
    internal readonly record struct Node(int Stop, int Aboard, bool Timed, IncomingLeg[] Incoming, int[] Next);

    /// <param name="made">A bit for each stop made, this one included.</param>
    private sealed class Draft(int stop, int made)
    {
        private const int Pickups = 0b0101_0101_0101;

        public int Stop => stop;

        public int Made => made;

        public int Number { get; set; }

        public List<Draft> Previous { get; } = [];

        public List<Draft> Next { get; } = [];

        private int MadeBefore => made & ~(1 << stop);

        public bool IsTimed(int size) => int.PopCount(MadeBefore & Pickups) < size;

        public Node ToNode(int size) =>
            new(
                stop,
                AboardAfter(MadeBefore),
                IsTimed(size),
                [.. Previous.Select(draft => new IncomingLeg(draft.Number, draft.Stop * 2 * size + stop))],
                [.. Next.Select(draft => draft.Number)]
            );
    }
}
