using RideGrains.Dispatch;
using RideGrains.Dispatch.Rounds;
using RideGrains.Dispatch.Zones;

namespace RideGrains.Grains.Zones;

/// <summary>
/// Gathers other zones' snapshots for one round of one zone. A zone that fails to answer is not asked again in that round.
/// </summary>
internal sealed class Neighbours(GrainServices services, string zone)
{
    private readonly HashSet<string> _leftOut = [];
    private IReadOnlyList<string>? _near;
    private string[]? _wholeCity;

    /// <summary>Of the zones within the usual reach. An empty one, as in the sea, is not asked again.</summary>
    public async Task<List<ZoneSnapshot>> Near(City city)
    {
        var answers = await Ask(NearZones(city));
        _leftOut.UnionWith(answers.Where(answer => answer.Snapshot.IsEmpty()).Select(answer => answer.Zone));
        return answers.ConvertAll(answer => answer.Snapshot);
    }

    /// <summary>Of the zones whose spare cabs may be sent here. One is known to be in use only after a round.</summary>
    public async Task<IEnumerable<ZoneSnapshot>> ForRebalancing(City city)
    {
        var around = city.Zones.Neighbours(zone, Rebalancing.ReachMetres(city));
        var farAndInUse = city.Zones.Neighbours(zone, Rebalancing.FarReachMetres(city)).Intersect(await WholeCity());
        var answers = await Ask(around.Union(farAndInUse));
        return answers.Select(answer => answer.Snapshot);
    }

    /// <summary>Of the city's zones beyond the usual reach, with their cabs but not their riders.</summary>
    public async Task<IEnumerable<ZoneSnapshot>> Distant(City city)
    {
        var wholeCity = await WholeCity();
        var answers = await Ask(wholeCity.Except([zone, .. NearZones(city)]));
        return answers.Select(answer => answer.Snapshot with { Waiting = [] });
    }

    private IReadOnlyList<string> NearZones(City city) => _near ??= city.Zones.Neighbours(zone, RoundRules.ReachMetres(city));

    private async Task<string[]> WholeCity() => _wholeCity ??= await services.Calls.AnswerOr(services.Policy.Zones(), []);

    private async Task<List<Answer>> Ask(IEnumerable<string> zones)
    {
        var asked = zones.Where(other => !_leftOut.Contains(other)).ToList();
        var calls = asked.ConvertAll(SnapshotOf);
        await services.Calls.Attempt(Task.WhenAll(calls));

        List<Answer> answers = [];
        foreach (var (other, call) in asked.Zip(calls))
        {
            if (call.IsCompletedSuccessfully)
            {
                answers.Add(new Answer(other, call.Result));
            }
            else
            {
                _leftOut.Add(other);
            }
        }

        return answers;
    }

    private Task<ZoneSnapshot> SnapshotOf(string other) =>
        services.RemoteZones.CabsOf(other) is { } copy ? SnapshotFromChanges(other, copy) : services.Zone(other).Snapshot();

    private async Task<ZoneSnapshot> SnapshotFromChanges(string other, CabListCopy copy)
    {
        var changes = await services.Zone(other).ChangesSince(copy.Mark());
        var cabs = copy.After(changes.Cabs, services.City, services.Now);
        return ZoneSnapshot.Of(changes.Waiting, cabs) with { Demand = changes.Demand };
    }

    private readonly record struct Answer(string Zone, ZoneSnapshot Snapshot);
}
