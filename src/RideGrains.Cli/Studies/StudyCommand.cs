using System.CommandLine;
using RideGrains.Cli.CommandLine;
using RideGrains.Cli.Fitting;
using RideGrains.Cli.TripFiles;
using RideGrains.Configuration;
using RideGrains.Core.Matching;
using RideGrains.Data;
using RideGrains.Reports;
using RideGrains.Studies;

namespace RideGrains.Cli.Studies;

/// <summary>The <c>study</c> group, and what its commands share: flags, reading the trips and writing the report.</summary>
internal static class StudyCommand
{
    private const string DefaultFolder = "ridegrains-studies";

    private static readonly Option<string> Out = new("--out")
    {
        HelpName = "DIR",
        Description = $"The folder for the HTML, SVG and CSV files (default {DefaultFolder}).",
    };

    public static SettingFlag Theta { get; } =
        new("--theta", "DEGREES", "Prices:Theta", "The discount slope's angle (default 40).");

    /// <summary>For a study that sets γ itself.</summary>
    public static IEnumerable<Option> LimitsWithoutGamma => SettingFlags.Limits.Where(flag => flag.Name != "--sir-gamma");

    public static CliCommand Create() =>
        new CliCommand(
            "study",
            "Run one of the paper's experiments on a trip file.",
            "study learning trips.csv --out results"
        ).With(MatchingCommand.Create(), LearningCommand.Create(), SirCommand.Create(), InterplayCommand.Create());

    /// <param name="rules">The setting flags that this study obeys.</param>
    public static CliCommand CreateStudy(string name, string description, string example, params IEnumerable<Option> rules) =>
        new CliCommand(name, description, $"study {name} {example}")
            .With(TripFlags.All)
            .With(Out)
            .WithSettings(SettingsProfile.Batch, SettingFlags.City, rules)
            .WithJson();

    /// <summary>Reads the trips, once the output folder is known to be usable.</summary>
    public static StudyInput Read(CommandContext context, RideRules rules)
    {
        OutputFile.CreateFolder(context.Get(Out) ?? DefaultFolder);
        using var trips = new TripInput(context);
        var input = context.Terminal.WithProgress("Reading", _ =>
        {
            var traffic = context.Settings.City.OpenTraffic();
            var minutes = StudyInput.ByMinute(trips.Source.Admit(rules, traffic.Usual), trips.Source.Clock.Show);
            return new StudyInput(trips.FileNames, minutes, traffic.Usual, rules, context.Settings.Seed)
            {
                Traffic = traffic,
                Currency = context.Settings.Prices.Currency,
                Skipped = trips.Source.Skipped.Counts,
            };
        });
        context.WarnIfAtSpeedLimits();
        if (input.Skipped.Count > 0)
        {
            context.Terminal.Warn($"Skipped rows: {trips.DescribeSkipped()}.");
        }

        return input;
    }

    public static T Run<T>(CommandContext context, string label, Func<JobRunner, T> study) =>
        context.Terminal.WithProgress(label, progress => study(new JobRunner(progress, context.Cancellation)));

    /// <summary>Writes the report's files, and prints the result or the report's headlines.</summary>
    /// <param name="result">Makes the JSON result from the page's path.</param>
    /// <param name="tables">Printed before the headlines.</param>
    public static void Publish(CommandContext context, Report report, Func<string, object> result, params Sheet[] tables)
    {
        var page = report.WriteFolder(context.Get(Out) ?? DefaultFolder, context.Parsed.CommandResult.Command.Name);
        context.Print(result(page), Describe);

        void Describe()
        {
            foreach (var table in tables)
            {
                context.Terminal.Out.WriteLine(table.Title);
                context.Terminal.Table(table.Header, table.Rows.Select(row => row.Select(Sheet.Show)));
            }

            context.Terminal.Summary([.. report.Figures, ("Report", page)]);
        }
    }
}
