using System.Diagnostics;
using System.Runtime.InteropServices;
using RideGrains.Cli.CommandLine;
using RideGrains.Core;

namespace RideGrains.Cli.Hosting;

/// <summary>One child process, whose output goes to the terminal under its name.</summary>
internal sealed class SupervisedProcess(ProcessSpec spec, Terminal terminal)
{
    private static readonly TimeSpan RestartDelay = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan StopLimit = TimeSpan.FromSeconds(40);

    private Process? _process;

    /// <summary>Ends once the process serves, and throws if it exits instead.</summary>
    public async Task Start()
    {
        var process = Process.Start(spec.StartInfo)!;
        _process?.Dispose();
        _process = process;

        var ready = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var lastLine = "";
        process.OutputDataReceived += Relay;
        process.ErrorDataReceived += Relay;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        process.StandardInput.Write(spec.StandardInput);
        process.StandardInput.Close();

        await Task.WhenAny(ready.Task, process.WaitForExitAsync());
        if (!ready.Task.IsCompleted)
        {
            var message = $"{spec.Name} did not start. Its last words: {lastLine}";
            throw process.ExitCode == CommandRunner.BadInput ? new BadInputException(message) : new IOException(message);
        }

        void Relay(object sender, DataReceivedEventArgs output)
        {
            if (output.Data is not { } line)
            {
                return;
            }

            lastLine = line;
            if (line.Contains(spec.ReadyText, StringComparison.Ordinal) && ready.TrySetResult())
            {
                terminal.Error.WriteLine($"{spec.Name} | running as process {process.Id}");
            }
            else if (!spec.IsQuiet)
            {
                terminal.Error.WriteLine($"{spec.Name} | {line}");
            }
        }
    }

    /// <summary>Starts a process again whenever it exits, until the end comes.</summary>
    public async Task KeepRunning(CancellationToken end)
    {
        while (_process is { } process)
        {
            await process.WaitForExitAsync(end).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await Task.Delay(RestartDelay, end).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (end.IsCancellationRequested)
            {
                return;
            }

            terminal.Warn($"{spec.Name} exited with code {process.ExitCode}; starting it again.");
            await Start().WaitAsync(end).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    /// <summary>Asks the process to drain, and kills it if that takes too long.</summary>
    public async Task Stop()
    {
        if (_process is not { } process)
        {
            return;
        }

        var canSignal = !process.HasExited && !OperatingSystem.IsWindows();
        if (canSignal && SendSignal(process.Id, spec.StopSignal) == 0)
        {
            await process.WaitForExitAsync().WaitAsync(StopLimit).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        process.Kill();
        process.Dispose();
    }

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int SendSignal(int process, int signal);
}
