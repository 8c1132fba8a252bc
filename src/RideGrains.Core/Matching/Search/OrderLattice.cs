namespace RideGrains.Core.Matching.Search;

/// <summary>
/// Every stop order of a group that never runs empty, as the paths through one acyclic graph. Orders meet at a node when
/// they have made the same stops and end at the same one, so six riders' millions of orders need a few thousand legs.
/// A set of stops is an integer with a bit for each <see cref="StopNumber"/>.
/// </summary>
internal sealed class OrderLattice
{
    private static readonly OrderLattice?[] BySize = new OrderLattice?[RideRules.MaxCapacity + 1];

    private OrderLattice(int size)
    {
        var reachable = Explore(size);
        var timed = reachable.Where(draft => draft.IsTimed(size));
        var untimed = reachable.Where(draft => !draft.IsTimed(size));
        List<Draft> drafts = [.. timed, .. untimed];
        for (var index = 0; index < drafts.Count; index++)
        {
            drafts[index].Number = index;
        }

        Nodes = [.. drafts.Select(draft => draft.ToNode(size))];
    }

    /// <summary>In an order that follows the legs. Routes start at the first nodes and end at the last, one per rider.</summary>
    public Node[] Nodes { get; }

    public static OrderLattice Of(int size) => BySize[size] ??= new OrderLattice(size);

    /// <summary>Every node, breadth first from the first pickups.</summary>
    private static List<Draft> Explore(int size)
    {
        var pickups = Enumerable.Range(0, size).Select(StopNumber.Pickup);
        List<Draft> drafts = [.. pickups.Select(pickup => new Draft(pickup, 1 << pickup))];
        var known = new Dictionary<int, Draft>();
        for (var index = 0; index < drafts.Count; index++)
        {
            var draft = drafts[index];
            for (var stop = 0; stop < 2 * size; stop++)
            {
                if (!MayFollow(draft.Made, stop, size))
                {
                    continue;
                }

                var made = draft.Made | (1 << stop);
                var key = made * 2 * size + stop;
                if (!known.TryGetValue(key, out var next))
                {
                    next = new Draft(stop, made);
                    known.Add(key, next);
                    drafts.Add(next);
                }

                draft.Next.Add(next);
                next.Previous.Add(draft);
            }
        }

        return drafts;
    }

    private static bool MayFollow(int made, int stop, int size)
    {
        var after = made | (1 << stop);
        var allStops = (1 << (2 * size)) - 1;
        var isPickedUp = Has(after, StopNumber.Pickup(StopNumber.RiderOf(stop)));
        var emptiesEarly = AboardAfter(after) == 0 && after != allStops;
        return !Has(made, stop) && isPickedUp && !emptiesEarly;
    }

    private static bool Has(int made, int stop) => (made & (1 << stop)) != 0;

    private static int AboardAfter(int made)
    {
        var aboard = 0;
        for (var rider = 0; rider < RideRules.MaxCapacity; rider++)
        {
            if (Has(made, StopNumber.Pickup(rider)) && !Has(made, StopNumber.Dropoff(rider)))
            {
                aboard |= 1 << rider;
            }
        }

        return aboard;
    }

    /// <param name="From">The node that the leg leaves.</param>
    /// <param name="Leg">The stop left × the number of stops + the stop reached.</param>
    internal readonly record struct IncomingLeg(int From, int Leg);

    /// <param name="Aboard">A bit for each rider in the cab on the way to this stop.</param>
    /// <param name="Timed">Whether anyone was still waiting when the cab set off for this stop. Such nodes come first.</param>
    /// <param name="Incoming">The ways here.</param>
    /// <param name="Next">The nodes that can follow, by ascending stop.</param>
    internal readonly record struct Node(int Stop, int Aboard, bool Timed, IncomingLeg[] Incoming, int[] Next);

    /// <summary>A node while the lattice is being built.</summary>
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

        public Node ToNode(int size)
        {
            IncomingLeg[] incoming = [.. Previous.Select(draft => new IncomingLeg(draft.Number, draft.Stop * 2 * size + stop))];
            int[] next = [.. Next.Select(draft => draft.Number)];
            return new Node(stop, AboardAfter(MadeBefore), IsTimed(size), incoming, next);
        }
    }
}
