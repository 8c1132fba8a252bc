using System.CommandLine;
using RideGrains.Cli.Frame;
using RideGrains.Cli.Hosting;
using RideGrains.Cli.TripFiles;
using RideGrains.Cli.Sending;

namespace RideGrains.Cli;

internal static class Program
{
    public static RootCommand Commands() => new("Ride pooling on Microsoft Orleans.")
    {
        UpCommand.Create(),
        ClusterCommand.Create(),
        SiloCommand.Create(),
        GatewayCommand.Create(),
        BackupCommand.Create(),
        InspectCommand.Create(),
        Studies.StudyCommand.Create(),
        SendCommand.Create(),
        SettingsCommand.Create(),
    };

    private static Task<int> Main(string[] args) => Runner.Run(Commands(), args, Terminal.OfProcess());
}
