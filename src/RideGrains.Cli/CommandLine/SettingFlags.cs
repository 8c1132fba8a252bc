using System.CommandLine;

namespace RideGrains.Cli.CommandLine;

/// <summary>The flags that several commands share. Their values arrive in <see cref="CommandContext.Settings"/>.</summary>
internal static class SettingFlags
{
    public static Option<string> Preset { get; } =
        new("--preset") { HelpName = "paper", Description = "Start from the paper's rules: minute rounds, greedy, no limits." };

    public static Option<string> Config { get; } =
        new("--config") { HelpName = "FILE", Description = "A JSON file of settings." };

    public static Option<bool> Json { get; } = new("--json") { Description = "Print the result as JSON." };

    public static SettingFlag Network { get; } =
        new("--network", "PATH", "City:Network", "Roads: a folder with nodes.csv and edges.csv, an OSM file, or GraphML.");

    public static Option NoTaxiAccess { get; } =
        new SettingSwitch("--no-taxi-access", "City:TaxiAccess", false, "The cabs are not licensed taxis: keep off taxi roads.");

    public static SettingFlag Traffic { get; } =
        new("--traffic", "FILE", "City:Traffic", "Real times for those roads, from `traffic fit`.");

    public static SettingFlag Zones { get; } = new("--zones", "GEOJSON", "City:Zones", "Zone polygons.");

    public static SettingFlag TimeZone { get; } =
        new("--time-zone", "ZONE", "City:TimeZone", "The city's time zone, such as America/New_York (default UTC).");

    public static SettingFlag Seed { get; } = new("--seed", "N", "Seed", "The seed of every random draw (default 1).");

    public static SettingFlag Method { get; } =
        new("--method", "M", "Matching:Method", "The matching method, such as greedy or improve.");

    public static SettingFlag Capacity { get; } =
        new("--capacity", "SEATS", "Matching:Capacity", "Seats in a cab, 1 to 16, or to 6 in a batch (default 3).");

    public static SettingFlag Theta { get; } =
        new("--theta", "DEGREES", "Prices:Theta", "The discount slope's angle, from 0 to below 90. Setting it stops learning.");

    public static SettingFlag Learner { get; } =
        new("--learner", "NAME", "Learning:Learner", "How theta is chosen each day: idfla-guided (default), idfla or fixed.");

    public static SettingFlag Urls { get; } =
        new("--urls", "URLS", "Host:Urls", "HTTP addresses to listen on, separated by semicolons.");

    public static SettingFlag DataDir { get; } =
        new("--data-dir", "DIR", "Host:DataDir", "The folder for stored state (default ridegrains-data).");

    public static SettingFlag Redis { get; } = new("--redis", "HOST:PORT", "Cluster:Redis", "The cluster's Redis server.");

    public static SettingFlag Postgres { get; } =
        new(
            "--postgres",
            "CONNECTION",
            "Cluster:Postgres",
            "A cluster's PostgreSQL database, 'Host=...;Database=...': its ledger and, without Redis, its store."
        );

    /// <summary>What decides the roads.</summary>
    public static Option[] Map { get; } = [Network, NoTaxiAccess];

    /// <summary>Where and when trips are.</summary>
    public static Option[] City { get; } = [.. Map, Traffic, Zones, TimeZone];

    public static Option[] Limits { get; } =
    [
        new SettingFlag("--max-wait", "SECONDS|none", "Matching:MaxWaitSeconds", "The longest wait for a pickup."),
        new SettingFlag(
            "--max-detour",
            "SHARE|none",
            "Matching:MaxDetour",
            "The most extra time aboard, as a share of the direct trip."
        ),
        new SettingFlag(
            "--sir-gamma",
            "GAMMA|none",
            "Matching:SirGamma",
            "The margin by which each pickup must benefit those aboard."
        ),
        new SettingFlag(
            "--sir-reading",
            "per-detour|absolute",
            "Matching:SirReading",
            "What gamma measures (default per-detour)."
        ),
    ];

    /// <summary>What a route must obey.</summary>
    public static Option[] Rules { get; } = [Capacity, Theta, .. Limits];

    /// <summary>How zones run their rounds.</summary>
    public static Option[] Dispatch { get; } =
    [
        new SettingFlag("--round", "SECONDS", "Dispatch:RoundSeconds", "The time between matching rounds (default 30)."),
        new SettingFlag("--hold", "SECONDS", "Dispatch:HoldSeconds", "How long a lone rider waits for a partner (default 120)."),
        new SettingFlag("--boarding", "SECONDS", "Dispatch:BoardingSeconds", "The time that a pickup takes (default 0)."),
        new SettingFlag(
            "--wheelchair-boarding",
            "SECONDS",
            "Dispatch:WheelchairBoardingSeconds",
            "How much longer it takes for each wheelchair (default 120)."
        ),
        new SettingSwitch("--no-joining", "Dispatch:Joining", false, "Never add a rider to a cab that is under way."),
        new SettingSwitch("--no-rebalancing", "Dispatch:Rebalancing", false, "Leave idle cabs where they are."),
        new SettingSwitch("--no-spreading", "Dispatch:Spreading", false, "Move idle cabs only toward riders who got none."),
        new SettingSwitch("--no-reinsertion", "Dispatch:Reinsertion", false, "Never move a rider to another cab for gain."),
    ];

    /// <summary>Where and when riders are served.</summary>
    public static Option[] Service { get; } =
    [
        new SettingFlag("--service-areas", "GEOJSON", "City:ServiceAreas", "The polygons that are served, with their hours."),
        new SettingFlag("--stops", "FILE", "City:Stops", "Fixed stops for riders to walk to: CSV, or a GTFS stops.txt."),
        new SettingFlag("--max-walk", "METRES", "City:MaxWalkMetres", "The longest walk to or from a stop (default 400)."),
    ];

    /// <summary>Everything that decides what the grains do.</summary>
    public static Option[] GrainRules { get; } = [.. City, .. Service, .. Rules, .. Dispatch, Method, Learner];

    /// <summary><see cref="GrainRules"/> for a server, whose drivers sign on over HTTP.</summary>
    public static Option[] ServerRules { get; } =
    [
        .. GrainRules,
        new SettingSwitch(
            "--fleet",
            "Dispatch:Fleet",
            true,
            "Use only cabs that sign on; else one appears at each first pickup."
        ),
    ];

    public static Option[] SiloPorts { get; } =
    [
        new SettingFlag("--silo-port", "PORT", "Host:SiloPort", "The port for other silos (default 11111)."),
        new SettingFlag("--gateway-port", "PORT", "Host:GatewayPort", "The port for Orleans clients (default 30000)."),
    ];
}
