using RideGrains.Cli.CommandLine;
using RideGrains.Simulation.Planning;
using static System.FormattableString;

namespace RideGrains.Cli.Planning;

/// <summary>
/// Shows how far a plan's replays are: on a bar when a person watches, and else as a line for each, fit for a log.
/// </summary>
/// <param name="expectedReplays">A search may take more or fewer.</param>
internal sealed class PlanProgress(Terminal terminal, IProgress<double> bar, int expectedReplays)
{
    private readonly Lock _lock = new();
    private readonly List<double> _sharesDone = [];
    private int _finished;

    /// <summary>What one replay tells its share done.</summary>
    public Action<double> OfNewReplay()
    {
        lock (_lock)
        {
            var replay = _sharesDone.Count;
            _sharesDone.Add(0);
            return share => Report(replay, share);
        }
    }

    public void Finished(PlanRun run)
    {
        if (terminal.ShowsProgress)
        {
            return;
        }

        var settings = new Dictionary<string, string>(run.Settings);
        if (run.HasFleet)
        {
            settings[PlanReport.CabsName] = Invariant($"{run.Cabs}");
        }

        settings["seed"] = Invariant($"{run.Seed}");
        lock (_lock)
        {
            _finished++;
            var line = Invariant($"Replay {_finished}: {PlanReport.NameOf(settings)} served {run.ServedShare:0.0%}");
            terminal.Error.WriteLine(Terminal.Printable(line));
        }
    }

    private void Report(int replay, double share)
    {
        lock (_lock)
        {
            _sharesDone[replay] = share;
            bar.Report(_sharesDone.Sum() / Math.Max(expectedReplays, _sharesDone.Count));
        }
    }
}
