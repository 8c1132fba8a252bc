using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Logging.Console;

namespace RideGrains.Silo.Telemetry;

/// <summary>One line for each entry, without positions: Orleans quotes the arguments of a call that fails or is slow.</summary>
internal sealed partial class PrivateLogFormatter() : ConsoleFormatter(FormatterName)
{
    public const string FormatterName = "ridegrains";

    public static string Scrub(string text)
    {
        var withoutPositions = Coordinates().Replace(text, "$1*");
        return Controls().Replace(withoutPositions, " ");
    }

    public override void Write<TState>(in LogEntry<TState> logEntry, IExternalScopeProvider? scopeProvider, TextWriter textWriter)
    {
        var text = logEntry.Formatter(logEntry.State, logEntry.Exception);
        if (logEntry.Exception is { } error)
        {
            // Warnings come by the thousand during a failover, and their stacks say nothing.
            var showsStack = logEntry.LogLevel is LogLevel.Error or LogLevel.Critical;
            text += showsStack ? $" {error}" : $" {error.GetType().Name}: {error.Message}";
        }

        textWriter.WriteLine(
            string.Create(
                CultureInfo.InvariantCulture,
                $"{DateTime.UtcNow:yyyy-MM-ddTHH:mm:ss.fffZ} {logEntry.LogLevel} {logEntry.Category}: {Scrub(text)}"
            )
        );
    }

    [GeneratedRegex("""\b((?:lat|lon)"? ?[=:] ?)-?[0-9][0-9.e+-]*""", RegexOptions.IgnoreCase)]
    private static partial Regex Coordinates();

    [GeneratedRegex(@"\p{Cc}+ *")]
    private static partial Regex Controls();
}
