using System.CommandLine;
using RideGrains.Cli.CommandLine;
using RideGrains.Core;

namespace RideGrains.Cli.Planning;

/// <summary>The flags that say what a plan is asked.</summary>
internal static class PlanFlags
{
    private const int SeedsOfComparison = 3;
    private const int MostReplays = 2000;

    private static readonly Option<double?> TargetServed = new("--target-served")
    {
        HelpName = "SHARE",
        Description = "Find the smallest fleet that serves this share of the requests, such as 0.95.",
    };

    private static readonly Option<string[]> Vary = new("--vary")
    {
        HelpName = "NAME=VALUE,...",
        Description = "Try each value of a flag or setting, such as theta=30,40,50 or cabs=200,300. Repeat it to combine them.",
    };

    private static readonly Option<int?> Seeds = CountFlags.Optional(
        "--seeds",
        "Repeat each replay with N seeds, from --seed up (default 3; with --target-served 1).",
        most: 100
    );

    private static readonly Option<double?> CabHourCost = new("--cab-hour-cost")
    {
        HelpName = "AMOUNT",
        Description = "What an hour of a cab costs besides the driver's pay for rides. Adds the net profit.",
    };

    private static readonly Option<int?> Jobs = CountFlags.Optional(
        "--jobs",
        "The most replays at once (default: one for each core). Fewer need less memory.",
        most: 256
    );

    public static Option[] All => [TargetServed, Vary, Seeds, CabHourCost, Jobs];

    /// <exception cref="BadInputException">A value is out of range, or nothing is asked.</exception>
    public static PlanQuestion QuestionOf(CommandContext context)
    {
        var target = context.Get(TargetServed);
        var cost = context.Get(CabHourCost);
        if (target is null && context.Get(Vary) is null or [] && context.Get(Seeds) is null)
        {
            throw new BadInputException(
                "Say what to find out: --target-served 0.95, or --vary such as cabs=200,300, or --seeds."
            );
        }

        if (target is not (null or (> 0 and <= 1)))
        {
            throw new BadInputException("--target-served must be a share above 0 and at most 1, such as 0.95.");
        }

        if (cost is not (null or (>= 0 and <= 1e9)))
        {
            throw new BadInputException("--cab-hour-cost must be an amount from 0 to 1,000,000,000.");
        }

        var seeds = context.Get(Seeds) ?? (target is null ? SeedsOfComparison : 1);
        if (context.Settings.Seed > int.MaxValue - seeds + 1)
        {
            throw new BadInputException($"--seed is too large to count {seeds} seeds from it.");
        }

        var jobs = context.Get(Jobs) ?? Environment.ProcessorCount;
        return new PlanQuestion(target, cost, [.. Enumerable.Range(context.Settings.Seed, seeds)], jobs);
    }

    /// <exception cref="BadInputException">One is not valid, two vary the same thing, or they need too many replays.</exception>
    public static List<Variation> VariationsOf(CommandContext context, PlanQuestion question)
    {
        List<Variation> variations = [.. (context.Get(Vary) ?? []).Select(Variation.Parse)];
        if (variations.GroupBy(variation => variation.Target).FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            throw new BadInputException($"--vary names {repeated.Key} twice. Give all its values in one list.");
        }

        var scenarios = variations.Aggregate(1.0, (product, variation) => product * variation.Values.Count);
        var replays = scenarios * question.ReplaysPerScenario;
        if (replays > MostReplays)
        {
            throw new BadInputException(
                FormattableString.Invariant($"That would take {replays:N0} replays, and a plan makes at most {MostReplays:N0}.")
            );
        }

        return variations;
    }
}
