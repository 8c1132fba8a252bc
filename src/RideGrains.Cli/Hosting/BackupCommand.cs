using System.CommandLine;
using RideGrains.Cli.CommandLine;
using RideGrains.Configuration;
using RideGrains.Silo.Sqlite;

namespace RideGrains.Cli.Hosting;

/// <summary>Copying the files of a running store could tear them; this cannot.</summary>
internal static class BackupCommand
{
    private static readonly Argument<string> Destination = new("DIR") { Description = "The new data folder." };

    public static CliCommand Create() =>
        new CliCommand("backup", "Copy the data folder of `up`, which may be running.", "backup backups/monday")
            .With(Destination)
            .WithSettings(SettingsProfile.Local, [SettingFlags.DataDir])
            .Runs(Run);

    private static void Run(CommandContext context)
    {
        var destination = context.Get(Destination);
        SqliteBackup.Make(context.Settings.Host.DataDir, destination);
        context.Terminal.Summary(("Backup", Path.GetFullPath(destination)));
    }
}
