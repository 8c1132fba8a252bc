using System.CommandLine;
using RideGrains.Cli.CommandLine;
using RideGrains.Dispatch;
using RideGrains.Studies.Interplay;
using RideGrains.Studies.Matching;
using RideGrains.Studies.Sir;

namespace RideGrains.Cli.Studies;

/// <summary><c>study interplay</c>.</summary>
internal static class InterplayCommand
{
    private static readonly Option<int> Batches = CountFlags.WithDefault(
        "--batches",
        "How many batches the matching methods get for each gamma.",
        MatchingStudy.DefaultRuns,
        1000
    );

    public static CliCommand Create() =>
        StudyCommand
            .CreateStudy(
                "interplay",
                "Find what SIR-gamma does to greedy's share of the optimum, the best theta and the learners' regret.",
                "trips.csv --from 19:45 --to 20:00",
                [SettingFlags.Capacity, StudyCommand.Theta, LearningCommand.Arms, .. StudyCommand.LimitsWithoutGamma]
            )
            .With(Batches, LearningCommand.Runs, LearningCommand.Days)
            .Runs(Run);

    private static void Run(CommandContext context)
    {
        var reading = context.Settings.Matching.SirReading;
        var learning = context.Settings.ToLearningRules();
        var effort = new InterplayEffort(
            context.Get(Batches),
            context.Get(LearningCommand.Runs),
            context.Get(LearningCommand.Days)
        );
        var input = StudyCommand.Read(context, context.Settings.ToRideRules() with { Sir = null });
        var study = StudyCommand.Run(context, "Matching and learning", jobs =>
            InterplayStudy.Run(input, reading, learning, effort, jobs)
        );

        var report = new InterplayReport(study, input, effort);
        object ResultOf(string page) =>
            new
            {
                input.Requests,
                input.Skipped,
                input.Currency,
                Reading = reading.Name(),
                effort.Batches,
                study.BatchRiders,
                effort.Runs,
                effort.Days,
                Thetas = study.Points[0].Learning.Arms,
                Points = study.Points.Select(point => ToJson(point, input.Currency)),
                Report = page,
            };
        StudyCommand.Publish(context, report.Build(), ResultOf, report.Summary());
    }

    private static object ToJson(InterplayPoint point, Currency currency) =>
        new
        {
            point.Gamma,
            GreedyShare = point.Matching.ShareByMethod[HeuristicShares.Greedy],
            point.Matching.GreedyShareOfGain,
            point.Matching.ShareByMethod,
            Optimum = currency.Rounded(point.Matching.Optimum),
            point.Matching.Proved,
            point.Learning.BestTheta,
            MeanDailyProfit = point.Learning.Profit.Select(profit => currency.Rounded(profit.Mean)),
            Learners = point.Learning.Learners.Keys.ToDictionary(name => name, point.Learning.Score),
        };
}
