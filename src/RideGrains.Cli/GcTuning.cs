using System.Diagnostics;
using System.Runtime.InteropServices;

namespace RideGrains.Cli;

/// <summary>
/// Gives the garbage collector a youngest generation of 64 MiB. The runtime sizes it by the processor's cache, which many virtual
/// machines hide, and a busy silo then spends much of its time collecting. .NET 10 reads the size only from the environment: in
/// runtimeconfig.json, <c>System.GC.Gen0Size</c>, <c>GCgen0size</c> and <c>System.GC.Gen0MaxBudget</c> all leave the number of
/// collections as it is. So the process replaces itself once, keeping its id, streams and arguments.
/// </summary>
internal static class GcTuning
{
    private const string SizeVariable = "DOTNET_GCgen0size";
    private const string HexadecimalBytes = "4000000";

    /// <summary>Call first of all. It returns when the size is set already, by the user too, or cannot be.</summary>
    public static void RestartWithLargerGen0()
    {
        var isSet = Environment.GetEnvironmentVariable(SizeVariable) is not null;
        var program = Environment.ProcessPath;
        if (isSet || program is null || !OperatingSystem.IsLinux() || Debugger.IsAttached)
        {
            return;
        }

        try
        {
            // Each argument ends with a zero character.
            var arguments = File.ReadAllText("/proc/self/cmdline")[..^1].Split('\0');
            DeleteDiagnosticChannels();
            if (SetVariable(CString(SizeVariable), CString(HexadecimalBytes), overwrite: 1) == 0)
            {
                _ = ReplaceProcess(CString(program), [.. arguments.Select(CString), nint.Zero]);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or TypeLoadException)
        {
            // Without the restart the tool is slower, and gives the same results.
        }
    }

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
