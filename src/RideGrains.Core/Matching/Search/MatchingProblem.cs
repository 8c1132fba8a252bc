using RideGrains.Core.Travel;
using static System.FormattableString;

namespace RideGrains.Core.Matching.Search;

/// <summary>
/// The riders of a batch who could share a cab, numbered in order of id, and their distinct places. Methods work on these
/// numbers and on savings: a group's saving is its profit less what its riders would earn in a cab each.
/// </summary>
internal sealed class MatchingProblem
{
    /// <summary>Below this many riders all work stays on the calling thread.</summary>
    private const int ManyRiders = 1000;

    public MatchingProblem(Batch batch)
    {
        if (batch.Rules.Capacity is < 1 or > RideRules.MaxCapacity)
        {
            throw new BadInputException($"To match a batch, the capacity must be from 1 to {RideRules.MaxCapacity} seats.");
        }

        Batch = batch;
        Riders = [.. batch.Riders.Where(CanShare)];

        // In order of node, a row of the road table is read from front to back.
        var pickups = Riders.Select(rider => rider.Pickup);
        var dropoffs = Riders.Select(rider => rider.Dropoff);
        Places = [.. pickups.Union(dropoffs).OrderBy(place => place.Node)];
        if (batch.Travel is RoadTravel { Table: not null } roads)
        {
            RoadTable = roads.Table;
            Nodes = Array.ConvertAll(Places, roads.NodeOf);
        }

        var placeNumbers = Places.Index().ToDictionary(place => place.Item, place => place.Index);
        Terms = Array.ConvertAll(Riders, rider =>
            RiderTerms.Of(rider, placeNumbers[rider.Pickup], placeNumbers[rider.Dropoff], Rules.Tariff)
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
    public int[] Nodes { get; } = [];

    public int RiderCount => Riders.Length;

    /// <summary>The most riders that one cab of this batch could hold.</summary>
    public int LargestGroup => Math.Min(Rules.Capacity, RiderCount);

    public bool IsLarge => RiderCount >= ManyRiders;

    /// <summary>The drivers' pay if every rider had a cab of their own. No plan saves more.</summary>
    public double TotalSoloPay() => Terms.Sum(terms => terms.SoloPay);

    /// <exception cref="BadInputException">There are more riders than this method takes.</exception>
    public void RequireAtMost(int riders, string method, string alternative)
    {
        if (RiderCount > riders)
        {
            var limit = Invariant($"at most {riders} pooling riders at capacity {Rules.Capacity}");
            throw new BadInputException(Invariant($"'{method}' takes {limit}, not {RiderCount}. Use '{alternative}'."));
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

    public int FreeSeatsOf(in Group group) => Rules.Capacity - SeatsOf(group);

    /// <summary>The plan in which these disjoint, feasible groups share cabs and everyone else rides alone.</summary>
    public Plan ToPlan(IEnumerable<Group> groups)
    {
        var groupOf = new Group[RiderCount];
        foreach (var group in groups)
        {
            foreach (var rider in group.Members)
            {
                groupOf[rider] = group;
            }
        }

        var routes = new List<Route>();
        var search = new StopOrderSearch(this);
        var nextNumber = 0;
        foreach (var rider in Batch.Riders)
        {
            if (!CanShare(rider))
            {
                routes.Add(Route.Alone(rider, Rules.Tariff));
                continue;
            }

            var number = nextNumber++;
            var group = groupOf[number];
            if (group.Size < 2)
            {
                routes.Add(Route.Alone(rider, Rules.Tariff));
            }
            else if (group[0] == number)
            {
                routes.Add(search.RouteOf(group));
            }
        }

        return new Plan(routes);
    }

    private bool CanShare(Rider rider) => rider.Pool && rider.Seats < Rules.Capacity;
}
