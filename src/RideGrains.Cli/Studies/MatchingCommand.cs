using System.CommandLine;
using RideGrains.Cli.CommandLine;
using RideGrains.Studies.Matching;

namespace RideGrains.Cli.Studies;

/// <summary><c>study matching</c>.</summary>
internal static class MatchingCommand
{
    private static readonly Option<int> Runs = CountFlags.WithDefault(
        "--runs",
        "How many batches of each size.",
        MatchingStudy.DefaultRuns,
        1000
    );

    public static CliCommand Create() =>
        StudyCommand
            .CreateStudy(
                "matching",
                "Compare the matching methods with the optimum, and on the whole file.",
                "trips.csv --out results",
                [SettingFlags.Capacity, StudyCommand.Theta, .. SettingFlags.Limits]
            )
            .With(Runs)
            .Runs(Run);

    private static void Run(CommandContext context)
    {
        var input = StudyCommand.Read(context, context.Settings.ToRideRules());
        var runs = context.Get(Runs);
        var study = StudyCommand.Run(context, "Matching", jobs => MatchingStudy.Run(input, StudiedMethod.All(), runs, jobs));
        var report = new MatchingReport(study, input, runs).Build();
        StudyCommand.Publish(context, report, page => new
        {
            input.Requests,
            input.Skipped,
            input.Currency,
            Runs = runs,
            Small = study.Small.Select(ToCents),
            Whole = study.Whole.Select(ToCents),
            study.Refusals,
            Report = page,
        });

        MethodScore ToCents(MethodScore score) => score with { Profit = (double)input.Currency.Rounded(score.Profit) };
    }
}
