using RideGrains.Core.Travel;

namespace RideGrains.Core.Matching.Search;

/// <summary>
/// The riders of a batch who could share a cab, numbered in order of id, and their distinct places. Methods work on these
/// numbers and on savings: a group's saving is its profit less what its riders would earn in a cab each.
/// </summary>
internal sealed class Roster
{
    /// <summary>Below this many riders all work stays on the calling thread.</summary>
    private const int ManyRiders = 1000;

    public Roster(Batch batch)
    {
        if (batch.Rules.Capacity is < 1 or > RideRules.MaxCapacity)
        {
            throw new BadInputException($"The capacity must be from 1 to {RideRules.MaxCapacity} seats.");
        }

        Batch = batch;
        Riders = [.. batch.Riders.Where(CanShare)];
        var roads = batch.Travel as RoadTravel;
        RoadTable = roads?.Table;

        // In order of node, a row of the road table is read from front to back.
        Places =
        [
            .. Riders.Select(rider => rider.Pickup).Union(Riders.Select(rider => rider.Dropoff)).OrderBy(place => place.Node),
        ];
        Nodes = RoadTable is null ? [] : Array.ConvertAll(Places, roads!.NodeOf);
        var numbers = Places.Index().ToDictionary(place => place.Item, place => place.Index);
        Terms = Array.ConvertAll(Riders, rider =>
            RiderTerms.Of(rider, numbers[rider.Pickup], numbers[rider.Dropoff], Rules.Tariff)
        );
    }

    public Batch Batch { get; }

    public RideRules Rules => Batch.Rules;

    public Rider[] Riders { get; }

    public RiderTerms[] Terms { get; }

    public Place[] Places { get; }

    /// <summary>The travel model's table of all nodes, if it has one.</summary>
    public PathTable? RoadTable { get; }

    /// <summary>Each place's node in <see cref="RoadTable"/>.</summary>
    public int[] Nodes { get; }

    public int Count => Riders.Length;

    /// <summary>The most riders that one cab of this batch could hold.</summary>
    public int LargestGroup => Math.Min(Rules.Capacity, Count);

    public bool IsLarge => Count >= ManyRiders;

    /// <exception cref="BadInputException">There are more riders than this method takes.</exception>
    public void RequireAtMost(int riders, string method, string alternative)
    {
        if (Count > riders)
        {
            throw new BadInputException(
                FormattableString.Invariant(
                    $"'{method}' takes at most {riders} pooling riders at capacity {Rules.Capacity}, not {Count}. Use '{alternative}'."
                )
            );
        }
    }

    public int SeatsOf(in Group group)
    {
        var seats = 0;
        foreach (var rider in group.Members)
        {
            seats += Terms[rider].Seats;
        }

        return seats;
    }

    /// <summary>The plan in which these disjoint, feasible groups share cabs and everyone else rides alone.</summary>
    public Plan ToPlan(IEnumerable<Group> groups)
    {
        var cabOf = new Group[Count];
        foreach (var group in groups)
        {
            foreach (var rider in group.Members)
            {
                cabOf[rider] = group;
            }
        }

        var (routes, search, index) = (new List<Route>(), new StopOrderSearch(this), 0);
        foreach (var rider in Batch.Riders)
        {
            var cab = CanShare(rider) ? cabOf[index++] : default;
            if (cab.Size < 2)
            {
                routes.Add(Route.Alone(rider, Rules.Tariff));
            }
            else if (cab[0] == index - 1)
            {
                routes.Add(search.RouteOf(cab));
            }
        }

        return new Plan(routes);
    }

    private bool CanShare(Rider rider) => rider.Pool && rider.Seats < Rules.Capacity;
}
