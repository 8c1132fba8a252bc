using System.CommandLine;
using RideGrains.Cli.Demo;
using RideGrains.Cli.Frame;
using RideGrains.Cli.Hosting;
using RideGrains.Cli.TripFiles;
using RideGrains.Cli.Sending;
using RideGrains.Cli.Replay;

namespace RideGrains.Cli;

internal static class Program
{
    public static RootCommand Commands() => new("Ride pooling on Microsoft Orleans.")
    {
        DemoCommand.Create(),
        UpCommand.Create(),
        ClusterCommand.Create(),
        SiloCommand.Create(),
        GatewayCommand.Create(),
        ReplayCommand.Create(),
        BackupCommand.Create(),
        InspectCommand.Create(),
        Studies.StudyCommand.Create(),
        SendCommand.Create(),
        SettingsCommand.Create(),
    };

    private static Task<int> Main(string[] args) => Runner.Run(Commands(), args, Terminal.OfProcess());
}
