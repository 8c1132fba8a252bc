using System.Diagnostics;
using System.Runtime.InteropServices;

namespace RideGrains.Cli.Frame;

/// <summary>
/// Gives the garbage collector a young generation of 64 MiB. The runtime sizes it by the processor's cache, which many virtual
/// machines hide; it then collects every few megabytes, and a busy silo stands still for a third of the time. Only an environment
/// variable sets the size, so the process replaces itself once, keeping its id, streams and arguments.
/// </summary>
internal static class Nursery
{
    private const string Variable = "DOTNET_GCgen0size";
    private const string HexadecimalBytes = "4000000";

    /// <summary>Call first of all. It returns when the size is set already, by the user too, or cannot be.</summary>
    public static void Enlarge()
    {
        if (
            !OperatingSystem.IsLinux()
            || Debugger.IsAttached
            || Environment.GetEnvironmentVariable(Variable) is not null
            || Environment.ProcessPath is not { } program
        )
        {
            return;
        }

        try
        {
            var arguments = File.ReadAllText("/proc/self/cmdline")[..^1].Split('\0');

            // The next runtime wants the same names for its diagnostic channels.
            foreach (var kind in (string[])["dotnet-diagnostic", "clr-debug-pipe"])
            {
                Array.ForEach(Directory.GetFiles(Path.GetTempPath(), $"{kind}-{Environment.ProcessId}-*"), File.Delete);
            }

            if (SetVariable(Text(Variable), Text(HexadecimalBytes), 1) == 0)
            {
                _ = Replace(Text(program), [.. arguments.Select(Text), 0]);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or TypeLoadException)
        {
            // Slower, but no less right.
        }
    }

    private static nint Text(string text) => Marshal.StringToCoTaskMemUTF8(text);

    [DllImport("libc", EntryPoint = "setenv")]
    private static extern int SetVariable(nint name, nint value, int overwrite);

    [DllImport("libc", EntryPoint = "execv")]
    private static extern int Replace(nint program, nint[] arguments);
}
