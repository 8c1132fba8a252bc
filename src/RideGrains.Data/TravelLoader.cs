using RideGrains.Core.Travel;
using RideGrains.Data.Roads;

namespace RideGrains.Data;

/// <summary>Turns the <c>--network</c> setting into travel.</summary>
public static class TravelLoader
{
    /// <summary>The paths of a smaller network are worked out in a moment.</summary>
    private const int LeastCachedNodes = 2500;

    /// <summary>Under the user's cache folder; null when there is no home.</summary>
    public static string? DefaultCacheFolder
    {
        get
        {
            var cache = Environment.GetEnvironmentVariable("XDG_CACHE_HOME");
            if (!string.IsNullOrEmpty(cache))
            {
                return Path.Combine(cache, "ridegrains");
            }

            var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
            return home == "" ? null : Path.Combine(home, ".cache", "ridegrains");
        }
    }

    /// <summary>Travel on the roads at this path, or in straight lines when there is none.</summary>
    /// <param name="cacheFolder">Null to work out the paths afresh.</param>
    public static ITravelModel Open(
        string? networkPath,
        double snapMetres = RoadTravel.DefaultSnapMetres,
        StraightLineTravel? straightLine = null,
        string? cacheFolder = null,
        bool taxiAccess = true
    )
    {
        if (string.IsNullOrEmpty(networkPath))
        {
            return straightLine ?? new StraightLineTravel();
        }

        var network = NetworkFile.Read(networkPath, taxiAccess);
        return OpenRoads(network, snapMetres, cacheFolder);
    }

    internal static RoadTravel OpenRoads(RoadNetwork network, double snapMetres, string? cacheFolder)
    {
        var costs =
            cacheFolder is null || network.Nodes.Count < LeastCachedNodes
                ? RoadTravel.BuildCosts(network)
                : new PathCache(cacheFolder).GetOrBuild(network, RoadTravel.BuildCosts);
        return new RoadTravel(network, costs, snapMetres);
    }
}
