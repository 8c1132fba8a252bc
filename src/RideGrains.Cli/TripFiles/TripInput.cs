using System.Globalization;
using RideGrains.Cli.CommandLine;
using RideGrains.Core;
using RideGrains.Data.Tables;
using RideGrains.Data.Trips;

namespace RideGrains.Cli.TripFiles;

/// <summary>The trips that a command line names with <see cref="TripFlags"/>. Disposing it completes the rejects file.</summary>
internal sealed class TripInput : IDisposable
{
    private readonly CsvWriter? _rejects;

    public TripInput(CommandContext context, TripOptions? options = null)
    {
        var paths = context.Get(TripFlags.Files);
        FileNames = string.Join(", ", paths.Select(Path.GetFileName));
        Source = new TripSource(paths, options ?? TripFlags.OptionsOf(context));
        if (context.Get(TripFlags.Rejects) is { } path)
        {
            RefuseToOverwrite(path, paths);
            _rejects = CsvWriter.Create(path, "file", "line", "reason", "detail");
            Source.Skipped.Added += row => _rejects.Row(row.Origin.File, row.Origin.Line, row.Reason, row.Detail);
        }
    }

    public TripSource Source { get; }

    /// <summary>For a report: the names without their folders.</summary>
    public string FileNames { get; }

    /// <summary>For a summary: <c>0</c>, or such as <c>3,385 (off_network 3,247, zero_length 138)</c>.</summary>
    public string DescribeSkipped() =>
        Source.Skipped.Total == 0
            ? "0"
            : string.Create(CultureInfo.InvariantCulture, $"{Source.Skipped.Total:N0} ({Source.Skipped})");

    /// <summary>Throws when an output file is one of the inputs.</summary>
    public static void RefuseToOverwrite(string output, IEnumerable<string> inputs)
    {
        if (File.Exists(output) && inputs.Where(File.Exists).Select(RealPath).Contains(RealPath(output)))
        {
            throw new BadInputException($"{output} is an input file, and would be overwritten.");
        }
    }

    public void Dispose() => _rejects?.Dispose();

    private static string RealPath(string path) =>
        new FileInfo(path).ResolveLinkTarget(returnFinalTarget: true)?.FullName ?? Path.GetFullPath(path);
}
