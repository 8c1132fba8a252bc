using System.CommandLine;
using RideGrains.Cli.CommandLine;
using RideGrains.Cli.Replay;
using RideGrains.Configuration;
using RideGrains.Core;
using RideGrains.Simulation.Planning;

namespace RideGrains.Cli.Planning;

/// <summary>One <c>--vary NAME=VALUE,...</c>: a setting or a flag of the replay, and the values to try.</summary>
/// <param name="Name">As the user wrote it.</param>
/// <param name="Target">The setting's path, or the flag with its dashes.</param>
internal sealed record Variation(string Name, string Target, IReadOnlyList<string> Values)
{
    /// <exception cref="BadInputException">The text is malformed, or names nothing that a replay depends on.</exception>
    public static Variation Parse(string text)
    {
        if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [var written, var list])
        {
            throw new BadInputException($"--vary takes a name and its values, as in theta=30,40,50, not '{text}'.");
        }

        var values = list.Split(',', StringSplitOptions.TrimEntries);
        if (values.Contains("") || values.Distinct().Count() < values.Length)
        {
            throw new BadInputException($"--vary {text} has an empty or a repeated value.");
        }

        var name = written.TrimStart('-');
        var target = TargetOf(name);
        return new Variation(target == ReplayFlags.Cabs.Name ? PlanReport.CabsName : name, target, values);
    }

    /// <summary>The command line with one of the values in force.</summary>
    public CommandContext Apply(CommandContext context, string value) =>
        Array.Find(ReplaySettings.Flags, flag => flag.Name == Target) is { } varied
            ? context.WithFlag(varied, value)
            : context.WithSetting(SettingLayer.Of(Target, value, $"--vary {Name}"));

    /// <summary>
    /// A flag's name comes first, then a setting's path, and then the last part of one, with or without hyphens.
    /// </summary>
    private static string TargetOf(string name)
    {
        Option[] flags = [.. ReplaySettings.Flags, .. SettingFlags.GrainRules.OfType<SettingFlag>()];
        if (Array.Find(flags, flag => IsSame(flag.Name, name)) is { } named)
        {
            return named is SettingFlag settingFlag ? settingFlag.Key : named.Name;
        }

        var settings = ReplaySettings.Names.Where(path => IsSame(path, name) || IsSame(path.Split(':')[^1], name)).ToList();
        return settings switch
        {
            [var only] => only,
            [] when IsSame(name, "seed") => throw new BadInputException("Give --seeds N to repeat each scenario with N seeds."),
            [] => throw new BadInputException(
                $"--vary knows no '{name}' that a replay depends on. Name a flag, such as theta, cabs or max-wait, "
                    + "or a rule that `ridegrains settings` lists, such as Prices:BaseFare."
            ),
            _ => throw new BadInputException($"--vary {name} could be {string.Join(" or ", settings)}. Give the whole name."),
        };
    }

    private static bool IsSame(string a, string b) =>
        a.Replace("-", "").Equals(b.Replace("-", ""), StringComparison.OrdinalIgnoreCase);
}
