using RideGrains.Cli.CommandLine;
using RideGrains.Cli.Replay;
using RideGrains.Cli.TripFiles;
using RideGrains.Configuration;
using RideGrains.Core;
using RideGrains.Data.Trips;
using RideGrains.Dispatch;
using RideGrains.Dispatch.TravelTimes;

namespace RideGrains.Cli.Planning;

/// <summary>One combination of the values that a plan varies.</summary>
/// <param name="Settings">Those values, by the names that the user gave.</param>
/// <param name="Context">The command line with them in force.</param>
internal sealed record Scenario(IReadOnlyDictionary<string, string> Settings, CommandContext Context, ReplayJob Job)
{
    private readonly TripOptions _tripOptions = TripFlags.OptionsOf(Context) with { Warn = null };

    /// <summary>Every combination, with the last variation changing fastest. A bad value fails here, before any replay.</summary>
    /// <param name="searchesFleet">True when the plan chooses the number of cabs.</param>
    public static List<Scenario> All(CommandContext context, IReadOnlyList<Variation> variations, bool searchesFleet)
    {
        List<(Dictionary<string, string> Settings, CommandContext Context)> combinations = [([], context)];
        foreach (var variation in variations)
        {
            var extended =
                from combination in combinations
                from value in variation.Values
                let settings = new Dictionary<string, string>(combination.Settings) { [variation.Name] = value }
                select (settings, variation.Apply(combination.Context, value));
            combinations = [.. extended];
        }

        Dictionary<string, Traffic> roads = [];
        return
        [
            .. combinations.Select(combination => new Scenario(
                combination.Settings,
                combination.Context,
                JobOf(combination.Context)
            )),
        ];

        ReplayJob JobOf(CommandContext varied)
        {
            var cabs = varied.Get(ReplayFlags.Cabs);
            if (searchesFleet && (cabs is not null || varied.Get(ReplayFlags.Fleet) is not null))
            {
                throw new BadInputException("--target-served finds the fleet, so neither give nor vary --cabs or --fleet.");
            }

            // The search sets its own size for each replay.
            return new ReplayJob(varied, searchesFleet ? 1 : cabs, settings => CityOf(settings, roads));
        }
    }

    /// <summary>Each replay reads the files for itself, since the seed places the trips that name only a zone.</summary>
    public TripSource OpenTrips(int seed) => new(Context.Get(TripFlags.Files), _tripOptions with { Seed = seed });

    /// <summary>
    /// Scenarios that agree on the city's settings share its travel tables, which are most of a replay's memory.
    /// </summary>
    private static City CityOf(Settings settings, Dictionary<string, Traffic> roads)
    {
        var citySettings = SettingList.Of(settings).Where(setting => setting.Key.StartsWith("City:", StringComparison.Ordinal));
        var key = string.Join('\n', citySettings);
        var city = settings.ToCity(roads.GetValueOrDefault(key));
        roads[key] = city.Traffic;
        return city;
    }
}
