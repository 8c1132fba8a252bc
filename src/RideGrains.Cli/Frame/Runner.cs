using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using System.Runtime.InteropServices;
using RideGrains.Core;

namespace RideGrains.Cli.Frame;

/// <summary>Parses a command line, runs the command, and turns its end into an exit code and at most a short message.</summary>
internal static class Runner
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;

    /// <summary>How long an interrupted batch command may take to notice.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    public static async Task<int> Run(RootCommand root, string[] args, Terminal terminal)
    {
        // With response files on, a file or id that starts with @ would be expanded.
        var parsed = root.Parse(
            args.Length == 0 ? ["--help"] : args,
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        var command = parsed.CommandResult.Command as CliCommand;
        if (parsed.Action is not HelpAction && UsageErrors(parsed) is [_, ..] errors)
        {
            errors.ForEach(terminal.Fail);
            terminal.Error.WriteLine($"See '{PathOf(parsed.CommandResult)} --help'.");
            return BadInput;
        }

        if (command?.Work is { } work && parsed.Action == command.Action)
        {
            return await Perform(command, token => work(new Call(command, parsed, terminal, token)), terminal);
        }

        var code = parsed.Invoke(new InvocationConfiguration { Output = terminal.Out, Error = terminal.Error });
        if (parsed.Action is HelpAction)
        {
            terminal.Out.WriteLine($"Example:\n  {command?.Example ?? "ridegrains demo"}");
        }

        return code;
    }

    private static async Task<int> Perform(CliCommand command, Func<CancellationToken, Task> work, Terminal terminal)
    {
        using var interrupted = new CancellationTokenSource();
        using var abandoned = new CancellationTokenSource();
        using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal);
        using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal);
        try
        {
            await Task.Run(() => work(interrupted.Token)).WaitAsync(abandoned.Token);
            return Done;
        }
        catch (Exception error)
        {
            var cause = Causes(error).OfType<BadInputException>().FirstOrDefault();
            terminal.Fail(cause?.Message ?? (interrupted.IsCancellationRequested ? "Interrupted." : error.Message));
            if (terminal.Environment["RIDEGRAINS_DEBUG"] is not null)
            {
                terminal.Error.WriteLine(error);
            }

            return cause is null ? Failed : BadInput;
        }

        void OnSignal(PosixSignalContext signal)
        {
            signal.Cancel = true;
            var insisted = interrupted.IsCancellationRequested && signal.Signal == PosixSignal.SIGINT;
            abandoned.CancelAfter(
                insisted ? TimeSpan.Zero
                : command.IsServer ? Timeout.InfiniteTimeSpan
                : Grace
            );
            _ = interrupted.CancelAsync();
        }
    }

    // The parser would take a mistyped flag for a file name.
    private static List<string> UsageErrors(ParseResult parsed)
    {
        var beforeDoubleDash = parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash).Select(token => token.Value);
        var unknown = parsed
            .CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(argument => argument.Tokens.Select(token => token.Value))
            .Concat(parsed.UnmatchedTokens)
            .Intersect(beforeDoubleDash)
            .Where(word => word is ['-', _, ..])
            .Select(word => $"Unknown flag '{word}'.")
            .ToList();
        return unknown.Count > 0 ? unknown : [.. parsed.Errors.Select(error => error.Message)];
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
