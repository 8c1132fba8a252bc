using System.CommandLine;
using RideGrains.Cli.Frame;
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
            .WithSettings(SettingsBase.Local, [SettingFlags.DataDir])
            .Runs(call =>
            {
                SqliteStore.Backup(call.Settings.Host.DataDir, call.Get(Destination));
                call.Terminal.Summary(("Backup", Path.GetFullPath(call.Get(Destination))));
            });
}
