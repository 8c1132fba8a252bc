using System.CommandLine;
using System.Globalization;
using RideGrains.Cli.Frame;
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

    public static CliCommand Create() =>
        new CliCommand(
            "study",
            "Run one of the paper's experiments on a trip file.",
            "study learning trips.csv --out results"
        ).With(MatchingCommand.Create(), LearningCommand.Create(), SirCommand.Create());

    /// <param name="rules">The setting flags that this study obeys.</param>
    public static CliCommand Named(string name, string description, string example, params IEnumerable<Option> rules) =>
        new CliCommand(name, description, $"study {name} {example}")
            .With(TripFlags.All)
            .With(Out)
            .WithSettings(SettingsBase.Batch, SettingFlags.City, rules)
            .WithJson();

    /// <summary>A flag that takes a whole number from 1 to a limit.</summary>
    public static Option<int> Count(string name, string description, int usual, int most) =>
        new(name)
        {
            HelpName = "N",
            Description = description,
            DefaultValueFactory = _ => usual,
            CustomParser = result =>
            {
                var text = result.Tokens[0].Value;
                if (!int.TryParse(text, CultureInfo.InvariantCulture, out var count) || count < 1 || count > most)
                {
                    result.AddError($"{name} must be a whole number from 1 to {most}, not '{text}'.");
                }

                return count;
            },
        };

    /// <summary>Reads the trips, once the output folder is known to be usable.</summary>
    public static StudyInput Read(Call call, RideRules rules)
    {
        OutputFile.CreateFolder(call.Get(Out) ?? DefaultFolder);
        using var trips = new TripInput(call);
        var input = call.Terminal.WithProgress("Reading", _ =>
        {
            var travel = TravelLoader.Open(call.Settings.City.Network);
            var minutes = StudyInput.ByMinute(trips.Source.Admit(rules, travel), trips.Source.Clock.Show);
            var names = string.Join(", ", call.Get(TripFlags.Files).Select(Path.GetFileName));
            return new StudyInput(names, minutes, travel, rules, call.Settings.Seed) { Skipped = trips.Source.Skipped.Counts };
        });
        if (input.Skipped.Count > 0)
        {
            call.Terminal.Warn($"Skipped rows: {trips.DescribeSkipped()}.");
        }

        return input;
    }

    public static T Run<T>(Call call, string label, Func<JobRunner, T> study) =>
        call.Terminal.WithProgress(label, progress => study(new JobRunner(progress, call.Cancellation)));

    /// <summary>Writes the report's files, and prints the result or the report's headlines.</summary>
    /// <param name="result">Makes the JSON result from the page's path.</param>
    public static void Publish(Call call, Report report, Func<string, object> result)
    {
        var page = report.WriteFolder(call.Get(Out) ?? DefaultFolder, call.Parsed.CommandResult.Command.Name);
        call.Print(result(page), () => call.Terminal.Summary([.. report.Figures, ("Report", page)]));
    }
}
