using System.CommandLine;
using RideGrains.Cli.Frame;

namespace RideGrains.Cli;

internal static class Program
{
    public static RootCommand Commands() => new("Ride pooling on Microsoft Orleans.")
    {
        SettingsCommand.Create(),
    };

    private static Task<int> Main(string[] args) => Runner.Run(Commands(), args, Terminal.OfProcess());
}
