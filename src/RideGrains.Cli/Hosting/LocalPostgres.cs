using System.Diagnostics;
using System.Security.Cryptography;
using RideGrains.Core;

namespace RideGrains.Cli.Hosting;

/// <summary>The PostgreSQL of a local cluster. Its password is in a file of the folder that only its maker can read.</summary>
internal sealed class LocalPostgres(string folder, int port)
{
    /// <summary>Debian keeps the programs off the PATH, in a folder for each version.</summary>
    private const string DebianFolder = "/usr/lib/postgresql";
    private const string User = "ridegrains";

    /// <summary>PostgreSQL refuses to run as root, so root runs it as this account, which its packages make.</summary>
    private const string Account = "postgres";
    private const int SigInt = 2;

    /// <summary>It holds no secret.</summary>
    public string Connection =>
        $"Host=127.0.0.1;Port={port};Database=postgres;Username={User};Passfile='{PassFile.Replace("'", "''")}'";

    private string DataFolder => Path.Combine(folder, "data");

    private string PassFile => Path.Combine(folder, "pgpass");

    /// <summary>Makes the database if there is none, and tells how to start its server.</summary>
    /// <exception cref="BadInputException">PostgreSQL is not installed, or cannot use the folder.</exception>
    public async Task<ProcessSpec> Prepare()
    {
        var programs = FindPrograms();
        if (!Directory.Exists(DataFolder))
        {
            await MakeDatabase(programs);
        }

        string[] place = ["-D", DataFolder, "-h", "127.0.0.1", "-p", $"{port}", "-k", ""];
        var command = AsServerAccount([Path.Combine(programs, "postgres"), .. place, "-c", "lc_messages=C"]);
        return new ProcessSpec("postgres", ProcessSpec.InOwnSession(command), "ready to accept connections")
        {
            IsQuiet = true,

            // After SIGTERM it would wait for every open psql.
            StopSignal = SigInt,
        };
    }

    private static string[] AsServerAccount(string[] command) =>
        Environment.IsPrivilegedProcess && OperatingSystem.IsLinux()
            ? ["setpriv", $"--reuid={Account}", $"--regid={Account}", "--clear-groups", .. command]
            : command;

    private static void WriteSecret(string path, string text)
    {
        var options = new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        using var file = new StreamWriter(path, options);
        file.Write($"{text}\n");
    }

    private static async Task Run(string[] command)
    {
        using var process = Process.Start(ProcessSpec.Piped(command))!;
        var output = await Task.WhenAll(process.StandardError.ReadToEndAsync(), process.StandardOutput.ReadToEndAsync());
        await process.WaitForExitAsync();
        if (process.ExitCode != 0)
        {
            var hint = Environment.IsPrivilegedProcess
                ? $" Under root it runs as the account '{Account}', which must be able to reach --data-dir."
                : "";
            throw new BadInputException($"Cannot make PostgreSQL's database: {output[0].Trim().Split('\n')[^1]}.{hint}");
        }
    }

    /// <summary>Those of the version that made the database, since no other can open it; else the latest.</summary>
    private string FindPrograms()
    {
        var versionFile = Path.Combine(DataFolder, "PG_VERSION");
        var wanted = File.Exists(versionFile) ? File.ReadAllText(versionFile).Trim() : "*";
        var versions = Directory.Exists(DebianFolder) ? Directory.GetDirectories(DebianFolder, wanted) : [];
        var candidates = versions.OrderDescending().Select(version => Path.Combine(version, "bin", "initdb"));
        var initdb = candidates.FirstOrDefault(File.Exists) ?? ProcessSpec.OnPath("initdb");
        return Path.GetDirectoryName(initdb)
            ?? throw new BadInputException(
                "There is no initdb on the PATH. Install PostgreSQL, or name a server with --postgres."
            );
    }

    /// <summary>In a folder beside the final one, so that a start that is cut short leaves no half of a database.</summary>
    private async Task MakeDatabase(string programs)
    {
        var workFolder = Path.Combine(folder, "new");
        if (Directory.Exists(workFolder))
        {
            Directory.Delete(workFolder, recursive: true);
        }

        Directory.CreateDirectory(workFolder);
        var password = RandomNumberGenerator.GetHexString(32);
        var passwordFile = Path.Combine(workFolder, "password");
        WriteSecret(passwordFile, password);
        WriteSecret(PassFile, $"*:*:*:{User}:{password}");
        if (Environment.IsPrivilegedProcess && OperatingSystem.IsLinux())
        {
            await Run(["chown", "-R", $"{Account}:{Account}", workFolder]);
        }

        var newData = Path.Combine(workFolder, "data");
        string[] signIn = ["-U", User, "-A", "scram-sha-256", $"--pwfile={passwordFile}"];
        await Run(AsServerAccount([Path.Combine(programs, "initdb"), "-D", newData, .. signIn, "-E", "UTF8", "--no-locale"]));
        Directory.Move(newData, DataFolder);
        Directory.Delete(workFolder, recursive: true);
    }
}
