using System.CommandLine;
using RideGrains.Cli.CommandLine;
using RideGrains.Cli.Demo;
using RideGrains.Cli.Fitting;
using RideGrains.Cli.Hosting;
using RideGrains.Cli.Matching;
using RideGrains.Cli.Planning;
using RideGrains.Cli.Replay;
using RideGrains.Cli.Sending;
using RideGrains.Cli.Studies;
using RideGrains.Cli.TripFiles;

namespace RideGrains.Cli;

internal static class Program
{
    public static RootCommand Commands() =>
        new("Ride pooling on Microsoft Orleans.")
        {
            DemoCommand.Create(),
            UpCommand.Create(),
            MatchCommand.Create(),
            ReplayCommand.Create(),
            PlanCommand.Create(),
            StudyCommand.Create(),
            TrafficCommand.Create(),
            InspectCommand.Create(),
            SendCommand.Create(),
            ClusterCommand.Create(),
            SiloCommand.Create(),
            GatewayCommand.Create(),
            ExportCommand.Create(),
            BackupCommand.Create(),
            MigrateCommand.Create(),
            SettingsCommand.Create(),
        };

    private static Task<int> Main(string[] args)
    {
        RuntimeTuning.RestartTuned(args);
        return CommandRunner.Run(Commands(), args, Terminal.OfProcess());
    }
}
