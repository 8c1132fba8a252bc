using System.Collections;
using System.Text;
using Spectre.Console;

namespace RideGrains.Cli.CommandLine;

/// <summary>Where a command prints: results to <see cref="Out"/>, all else to <see cref="Error"/>, never as markup.</summary>
/// <param name="ShowsProgress">True when a person watches <see cref="Error"/>.</param>
internal sealed record Terminal(TextWriter Out, TextWriter Error, IDictionary Environment, bool ShowsProgress = false)
{
    public static Terminal OfProcess()
    {
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        return new(Console.Out, Console.Error, System.Environment.GetEnvironmentVariables(), !Console.IsErrorRedirected);
    }

    /// <summary>Keeps users' text from steering the terminal.</summary>
    public static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) && c != '\n' ? '\uFFFD' : c));

    public void Warn(string message) => Error.WriteLine("warning: " + Printable(message));

    public void Fail(string message) => Error.WriteLine("error: " + Printable(message));

    /// <summary>Labels and values in two columns.</summary>
    public void Summary(params IReadOnlyList<(string Label, string Value)> rows)
    {
        var width = rows.Select(row => row.Label.Length).DefaultIfEmpty().Max();
        foreach (var (label, value) in rows)
        {
            Out.WriteLine(Printable($"{label.PadRight(width)}  {value}"));
        }
    }

    /// <summary>A table whose columns after the first are aligned right.</summary>
    public void Table(IReadOnlyList<string> headers, IEnumerable<IEnumerable<string>> rows)
    {
        var table = new Table().Border(TableBorder.Simple);
        foreach (var (index, header) in headers.Index())
        {
            var alignment = index == 0 ? Justify.Left : Justify.Right;
            table.AddColumn(new TableColumn(new Text(Printable(header))) { Alignment = alignment });
        }

        foreach (var row in rows)
        {
            table.AddRow(row.Select(cell => new Text(Printable(cell))));
        }

        var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Out), Ansi = AnsiSupport.No });
        console.Profile.Width = 200;
        console.Write(table);
    }

    /// <summary>Shows a bar while the work runs. It reports shares from 0 to 1; until it does, the bar only shows life.</summary>
    public Task<T> WithProgress<T>(string label, Func<IProgress<double>, Task<T>> work)
    {
        if (!ShowsProgress)
        {
            return work(new Bar(null));
        }

        var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Error) });
        var display = console.Progress().AutoClear(true);
        display.Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new ElapsedTimeColumn());
        return display.StartAsync(progress =>
        {
            var task = progress.AddTask(Markup.Escape(Printable(label)), maxValue: 1).IsIndeterminate();
            return work(new Bar(task));
        });
    }

    /// <inheritdoc cref="WithProgress{T}(string, Func{IProgress{double}, Task{T}})"/>
    public T WithProgress<T>(string label, Func<IProgress<double>, T> work) =>
        WithProgress(label, progress => Task.FromResult(work(progress))).GetAwaiter().GetResult();

    private sealed class Bar(ProgressTask? task) : IProgress<double>
    {
        public void Report(double value) => task?.IsIndeterminate(false).Value(value);
    }
}
