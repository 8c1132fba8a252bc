using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace RideGrains.Cli.CommandLine;

/// <summary>Flags that take a whole number from 1 to a limit.</summary>
internal static class CountFlags
{
    public static Option<int> WithDefault(string name, string description, int defaultValue, int most) =>
        new(name)
        {
            HelpName = "N",
            Description = description,
            DefaultValueFactory = _ => defaultValue,
            CustomParser = result => Parse(result, name, most),
        };

    public static Option<int?> Optional(string name, string description, int most) =>
        new(name)
        {
            HelpName = "N",
            Description = description,
            CustomParser = result => Parse(result, name, most),
        };

    private static int Parse(ArgumentResult result, string name, int most)
    {
        var text = result.Tokens[0].Value;
        if (!int.TryParse(text, CultureInfo.InvariantCulture, out var count) || count < 1 || count > most)
        {
            result.AddError($"{name} must be a whole number from 1 to {most}, not '{text}'.");
        }

        return count;
    }
}
