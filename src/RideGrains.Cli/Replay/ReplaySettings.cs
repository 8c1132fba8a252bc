using System.CommandLine;
using RideGrains.Cli.CommandLine;
using RideGrains.Cli.TripFiles;
using RideGrains.Configuration;

namespace RideGrains.Cli.Replay;

/// <summary>The settings and flags that decide a replay's result.</summary>
internal static class ReplaySettings
{
    /// <summary>Rules of a server that a replay has no use for, or sets by itself.</summary>
    private static readonly string[] Unused =
    [
        "City:CacheDir",
        "City:ClockSpeed",
        "City:ClockAnchor",
        "Dispatch:Fleet",
        "Dispatch:SilenceSeconds",
    ];

    /// <summary>Those that stand for no setting.</summary>
    public static Option[] Flags => [.. ReplayFlags.All, .. TripFlags.Window];

    public static IEnumerable<string> Names => SettingList.Of(new Settings()).Keys.Where(RulesFingerprint.Covers).Except(Unused);

    /// <summary>For a report: the flags that were given, the seed, and every setting.</summary>
    public static Dictionary<string, string> Used(CommandContext context)
    {
        var given = Flags.Select(context.Parsed.GetResult).Where(flag => flag is { Tokens.Count: > 0 });
        var used = given.ToDictionary(flag => flag!.Option.Name, flag => flag!.Tokens[0].Value);
        var values = SettingList.Of(context.Settings);
        foreach (var name in Names.Prepend("Seed"))
        {
            used[name] = values[name];
        }

        return used;
    }
}
