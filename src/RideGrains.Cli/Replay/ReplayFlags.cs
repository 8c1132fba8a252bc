using System.CommandLine;
using RideGrains.Cli.CommandLine;
using RideGrains.Data;

namespace RideGrains.Cli.Replay;

/// <summary>The flags, other than settings, that decide what happens in a replay: its cabs, drivers and riders.</summary>
internal static class ReplayFlags
{
    public static Option<string> Fleet { get; } =
        new("--fleet")
        {
            HelpName = "CABS.csv",
            Description = "The cabs (id, lat, lon, seats, wheelchairs, from, to). Without it or --cabs, they appear on demand.",
        };

    public static Option<int?> Cabs { get; } =
        CountFlags.Optional("--cabs", "A fleet of N cabs, which start at pickups drawn by the seed.", FleetFile.MaxCabs);

    public static Option<string> OptIn { get; } =
        new Option<string>("--opt-in")
        {
            Description =
                "Who pools when a row does not say: all, or those whom the discount persuades "
                + "(model; the default over several days).",
        }.AcceptOnlyFromAmong("all", "model");

    public static Option<string> AcceptanceTable { get; } =
        new("--acceptance")
        {
            HelpName = "FILE",
            Description = "A table of the share of riders who pool at each theta, as the opt-in model.",
        };

    public static Option[] All => [Fleet, Cabs, .. StreetFlags.All, OptIn, AcceptanceTable];
}
