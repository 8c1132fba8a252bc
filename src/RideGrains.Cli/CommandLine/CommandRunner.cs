using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using RideGrains.Core;

namespace RideGrains.Cli.CommandLine;

/// <summary>Parses a command line, runs the command, and turns its end into an exit code and at most a short message.</summary>
internal static class CommandRunner
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;

    // With response files on, a file or id that starts with @ would be expanded.
    private static readonly ParserConfiguration NoResponseFiles = new() { ResponseFileTokenReplacer = null };

    public static async Task<int> Run(RootCommand root, string[] args, Terminal terminal)
    {
        var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, NoResponseFiles);
        var wantsHelp = parsed.Action is HelpAction;
        var usageErrors = wantsHelp ? [] : UsageErrors(parsed);
        if (usageErrors.Count > 0)
        {
            usageErrors.ForEach(terminal.Fail);
            terminal.Error.WriteLine($"See '{PathOf(parsed.CommandResult)} --help'.");
            return BadInput;
        }

        var command = parsed.CommandResult.Command as CliCommand;
        if (command?.Handler is not null && parsed.Action == command.Action)
        {
            return await RunHandler(command, parsed, terminal);
        }

        // What is left is the parser's own: help or the version.
        var exitCode = parsed.Invoke(new InvocationConfiguration { Output = terminal.Out, Error = terminal.Error });
        if (wantsHelp)
        {
            terminal.Out.WriteLine($"Example:\n  {command?.Example ?? "ridegrains demo"}");
        }

        return exitCode;
    }

    private static async Task<int> RunHandler(CliCommand command, ParseResult parsed, Terminal terminal)
    {
        using var signals = new StopSignals(command.IsServer);
        try
        {
            var work = Task.Run(() => command.Handler!(new CommandContext(command, parsed, terminal, signals.Interrupted)));
            await work.WaitAsync(signals.Abandoned);
            return Done;
        }
        catch (Exception error)
        {
            var badInput = Causes(error).OfType<BadInputException>().FirstOrDefault();
            var otherMessage = signals.Interrupted.IsCancellationRequested ? "Interrupted." : error.Message;
            terminal.Fail(badInput?.Message ?? otherMessage);
            if (terminal.Environment["RIDEGRAINS_DEBUG"] is not null)
            {
                terminal.Error.WriteLine(error);
            }

            return badInput is null ? Failed : BadInput;
        }
    }

    private static List<string> UsageErrors(ParseResult parsed)
    {
        var unknownFlags = UnknownFlags(parsed).Select(flag => $"Unknown flag '{flag}'.").ToList();
        return unknownFlags.Count > 0 ? unknownFlags : [.. parsed.Errors.Select(error => error.Message)];
    }

    // The parser would take a mistyped flag for a file name.
    private static IEnumerable<string> UnknownFlags(ParseResult parsed)
    {
        var arguments = parsed.CommandResult.Children.OfType<ArgumentResult>();
        var argumentWords = arguments.SelectMany(argument => argument.Tokens).Select(token => token.Value);
        var beforeDoubleDash = parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash).Select(token => token.Value);
        var candidates = argumentWords.Concat(parsed.UnmatchedTokens).Intersect(beforeDoubleDash);
        return candidates.Where(word => word.StartsWith('-') && word != "-");
    }

    private static string PathOf(CommandResult result) =>
        result.Parent is CommandResult parent ? $"{PathOf(parent)} {result.Command.Name}" : "ridegrains";

    private static IEnumerable<Exception> Causes(Exception? error) =>
        error switch
        {
            null => [],
            AggregateException many => many.InnerExceptions.SelectMany(Causes),
            _ => Causes(error.InnerException).Prepend(error),
        };
}
