using System.Diagnostics;
using System.Runtime.InteropServices;

namespace RideGrains.Cli;

/// <summary>
/// Sets the garbage collector and the compiler up for the command. The runtime reads these settings only as it starts, and some
/// only from the environment, so on Linux the process replaces itself once, keeping its id, streams and arguments.
/// </summary>
internal static class RuntimeTuning
{
    /// <summary>The variable whose presence shows that the runtime is tuned.</summary>
    public const string Gen0Size = "DOTNET_GCgen0size";

    private const int Gen0Bytes = 64 << 20;
    private const int MostHeaps = 4;

    /// <summary>Call first of all. It returns when the runtime is tuned already, by the user too, or cannot be.</summary>
    public static void RestartTuned(string[] args)
    {
        var isTuned = Environment.GetEnvironmentVariable(Gen0Size) is not null;
        var program = Environment.ProcessPath;
        if (isTuned || program is null || !OperatingSystem.IsLinux() || Debugger.IsAttached)
        {
            return;
        }

        try
        {
            // Each argument ends with a zero character.
            var arguments = File.ReadAllText("/proc/self/cmdline")[..^1].Split('\0');
            DeleteDiagnosticChannels();
            if (SettingsFor(args.FirstOrDefault()).All(TrySet))
            {
                _ = ReplaceProcess(CString(program), [.. arguments.Select(CString), nint.Zero]);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or TypeLoadException)
        {
            // Without the restart the tool is slower, and gives the same results.
        }
    }

    private static Dictionary<string, int> SettingsFor(string? command)
    {
        // The runtime sizes the youngest generation by the processor's cache, which many virtual machines hide, and a busy silo
        // then spends much of its time collecting.
        Dictionary<string, int> settings = new() { [Gen0Size] = Gen0Bytes };
        if (command is "silo" or "gateway" or "cluster")
        {
            // A thread that spins while it waits for work takes the core, or the pod's quota, from one that has some.
            settings["DOTNET_ThreadPool_UnfairSemaphoreSpinLimit"] = 0;
        }

        if (command is "replay" or "plan")
        {
            // No caller waits during a pause, so garbage is collected on several cores at once, and never in the background.
            settings["DOTNET_gcConcurrent"] = 0;
            settings["DOTNET_gcServer"] = 1;
            settings["DOTNET_GCHeapCount"] = Math.Min(Environment.ProcessorCount, MostHeaps);
            settings["DOTNET_GCNoAffinitize"] = 1;
            settings["DOTNET_GCDynamicAdaptationMode"] = 0;
            settings["DOTNET_GCGen0MaxBudget"] = Gen0Bytes;

            // Only hot methods are compiled again, and as soon as they are hot.
            settings["DOTNET_TC_CallCountThreshold"] = 4096;
            settings["DOTNET_TC_CallCountingDelayMs"] = 0;
        }

        return settings;
    }

    /// <summary>The runtime reads its numbers as hexadecimal. A value of the user's stays.</summary>
    private static bool TrySet(KeyValuePair<string, int> setting) =>
        SetVariable(CString(setting.Key), CString($"{setting.Value:X}"), overwrite: 0) == 0;

    /// <summary>The next runtime has the same process id, and so wants the same file names.</summary>
    private static void DeleteDiagnosticChannels()
    {
        foreach (var kind in (string[])["dotnet-diagnostic", "clr-debug-pipe"])
        {
            var channels = Directory.GetFiles(Path.GetTempPath(), $"{kind}-{Environment.ProcessId}-*");
            Array.ForEach(channels, File.Delete);
        }
    }

    private static nint CString(string text) => Marshal.StringToCoTaskMemUTF8(text);

    [DllImport("libc", EntryPoint = "setenv")]
    private static extern int SetVariable(nint name, nint value, int overwrite);

    [DllImport("libc", EntryPoint = "execv")]
    private static extern int ReplaceProcess(nint program, nint[] arguments);
}
