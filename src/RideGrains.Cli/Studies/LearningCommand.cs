using System.CommandLine;
using RideGrains.Cli.CommandLine;
using RideGrains.Studies.Learning;

namespace RideGrains.Cli.Studies;

/// <summary><c>study learning</c>.</summary>
internal static class LearningCommand
{
    public static readonly Option<int> Runs = CountFlags.WithDefault(
        "--runs",
        "How many sequences of days each learner plays.",
        LearningStudy.DefaultRuns,
        10_000
    );

    public static readonly Option<int> Days = CountFlags.WithDefault(
        "--days",
        "The days in a run.",
        LearningStudy.DefaultDays,
        366
    );

    private static readonly Option<string> Acceptance = new("--acceptance")
    {
        HelpName = "FILE",
        Description = "A table with the columns theta and probability: the share of riders who pool at each angle.",
    };

    private static readonly SettingFlag Start = new(
        "--theta",
        "DEGREES",
        "Prices:Theta",
        "The angle from which idfla-guided starts (default 40)."
    );

    public static readonly SettingFlag Arms = new(
        "--arms",
        "DEGREES,...",
        "Learning:Arms",
        "The angles to compare (default 10,20,...,80)."
    );

    public static CliCommand Create() =>
        StudyCommand
            .CreateStudy(
                "learning",
                "Find the profit of each discount angle, and how fast the learners reach the best.",
                "trips.csv --from 19:45 --to 20:00",
                [SettingFlags.Capacity, Start, Arms, .. SettingFlags.Limits]
            )
            .With(Runs, Days, Acceptance)
            .Runs(Run);

    private static void Run(CommandContext context)
    {
        var rules = context.Settings.ToLearningRules();
        var tablePath = context.Get(Acceptance);
        var table = tablePath is null ? null : AcceptanceFile.Read(tablePath);
        var input = StudyCommand.Read(context, context.Settings.ToRideRules());
        var study = StudyCommand.Run(context, "Playing days", jobs =>
            LearningStudy.Run(input, rules, table, context.Get(Runs), context.Get(Days), jobs)
        );
        var report = new LearningReport(study, input, Path.GetFileName(tablePath)).Build();
        StudyCommand.Publish(context, report, page => new
        {
            input.Requests,
            input.Skipped,
            input.Currency,
            Runs = study.BestFixed.Count,
            study.Days,
            Thetas = study.Arms,
            MeanDailyProfit = study.Profit.Select(profit => input.Currency.Rounded(profit.Mean)),
            study.PoolingShare,
            study.BestTheta,
            Learners = study.Learners.Keys.ToDictionary(name => name, study.Score),
            Report = page,
        });
    }
}
