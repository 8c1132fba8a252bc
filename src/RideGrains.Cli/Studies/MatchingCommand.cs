using System.CommandLine;
using RideGrains.Cli.Frame;
using RideGrains.Dispatch;
using RideGrains.Studies.Matching;

namespace RideGrains.Cli.Studies;

/// <summary><c>study matching</c>.</summary>
internal static class MatchingCommand
{
    private static readonly Option<int> Runs = StudyCommand.Count(
        "--runs",
        "How many batches of each size.",
        MatchingStudy.DefaultRuns,
        1000
    );

    public static CliCommand Create() =>
        StudyCommand
            .Named(
                "matching",
                "Compare the matching methods with the optimum, and on the whole file.",
                "trips.csv --out results",
                [SettingFlags.Capacity, StudyCommand.Theta, .. SettingFlags.Limits]
            )
            .With(Runs)
            .Runs(Run);

    private static void Run(Call call)
    {
        var (input, runs) = (StudyCommand.Read(call, call.Settings.ToRideRules()), call.Get(Runs));
        var study = StudyCommand.Run(call, "Matching", work => MatchingStudy.Run(input, StudiedMethod.All(), runs, work));
        StudyCommand.Publish(call, new MatchingReport(study, input, runs).Build(), page => new
        {
            input.Requests,
            input.Skipped,
            Runs = runs,
            Small = study.Small.Select(ToCents),
            Whole = study.Whole.Select(ToCents),
            study.Refusals,
            Report = page,
        });
    }

    private static MethodScore ToCents(MethodScore score) => score with { Profit = (double)Money.Rounded(score.Profit) };
}
