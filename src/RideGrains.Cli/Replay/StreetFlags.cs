using System.CommandLine;
using RideGrains.Cli.CommandLine;
using RideGrains.Core;
using RideGrains.Dispatch;
using RideGrains.Simulation.Drivers;

namespace RideGrains.Cli.Replay;

/// <summary>The flags that make a replay's drivers differ from the dispatcher's estimates.</summary>
internal static class StreetFlags
{
    public static readonly Option<string> TrueTraffic = new("--true-traffic")
    {
        HelpName = "FILE",
        Description = "The fitted traffic that drivers meet, whatever the dispatcher believes.",
    };

    private static readonly Option<double?> Pace = new("--pace")
    {
        HelpName = "F",
        Description = "Drivers take F times as long as the map or the fitted traffic says.",
    };

    private static readonly Option<double?> Spread = new("--spread")
    {
        HelpName = "S",
        Description = "Each leg takes a random factor more or less, whose logarithm has deviation S (real trips: about 0.23).",
    };

    public static Option[] All => [Pace, Spread, TrueTraffic];

    /// <summary>Null when no flag is given.</summary>
    /// <exception cref="BadInputException">A value is out of range, or there are no drivers.</exception>
    public static Street? Read(CommandContext context, City city, bool hasFleet)
    {
        var pace = context.Get(Pace);
        var spread = context.Get(Spread);
        var trafficPath = context.Get(TrueTraffic);
        if (pace is null && spread is null && trafficPath is null)
        {
            return null;
        }

        if (!hasFleet)
        {
            throw new BadInputException("--pace, --spread and --true-traffic need --fleet or --cabs: else there are no drivers.");
        }

        if (pace is not (null or (>= 0.25 and <= 8)))
        {
            throw new BadInputException("--pace must be from 0.25 to 8.");
        }

        if (spread is not (null or (>= 0 and <= 1)))
        {
            throw new BadInputException("--spread must be from 0 to 1.");
        }

        var traffic = trafficPath is null ? city.Traffic : context.Settings.City.OpenTraffic(trafficPath);
        return new Street(traffic, pace ?? 1, spread ?? 0, context.Settings.Seed);
    }
}
