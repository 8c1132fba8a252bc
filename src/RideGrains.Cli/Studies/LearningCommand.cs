using System.CommandLine;
using RideGrains.Cli.Frame;
using RideGrains.Dispatch;
using RideGrains.Studies.Learning;

namespace RideGrains.Cli.Studies;

/// <summary><c>study learning</c>.</summary>
internal static class LearningCommand
{
    private static readonly Option<int> Runs = StudyCommand.Count(
        "--runs",
        "How many sequences of days each learner plays.",
        LearningStudy.DefaultRuns,
        10_000
    );

    private static readonly Option<int> Days = StudyCommand.Count("--days", "The days in a run.", LearningStudy.DefaultDays, 366);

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

    private static readonly SettingFlag Arms = new(
        "--arms",
        "DEGREES,...",
        "Learning:Arms",
        "The angles to compare (default 10,20,...,80)."
    );

    public static CliCommand Create() =>
        StudyCommand
            .Named(
                "learning",
                "Find the profit of each discount angle, and how fast the learners reach the best.",
                "trips.csv --from 19:45 --to 20:00",
                [SettingFlags.Capacity, Start, Arms, .. SettingFlags.Limits]
            )
            .With(Runs, Days, Acceptance)
            .Runs(Run);

    private static void Run(Call call)
    {
        var (rules, tablePath) = (call.Settings.ToLearningRules(), call.Get(Acceptance));
        var table = tablePath is null ? null : AcceptanceFile.Read(tablePath);
        var input = StudyCommand.Read(call, call.Settings.ToRideRules());
        var study = StudyCommand.Run(call, "Playing days", work =>
            LearningStudy.Run(input, rules, table, call.Get(Runs), call.Get(Days), work)
        );
        StudyCommand.Publish(call, new LearningReport(study, input, Path.GetFileName(tablePath)).Build(), page => new
        {
            input.Requests,
            input.Skipped,
            Runs = study.BestFixed.Count,
            study.Days,
            Thetas = study.Arms,
            MeanDailyProfit = study.Profit.Select(profit => Money.Rounded(profit.Mean)),
            study.PoolingShare,
            study.BestTheta,
            Learners = study.Learners.Keys.ToDictionary(name => name, study.Score),
            Report = page,
        });
    }
}
