using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.InteropServices;
using RideGrains.Cli.Frame;
using RideGrains.Core;

namespace RideGrains.Cli.Hosting;

/// <summary>Child processes that start and stop together. One that dies in between is started again.</summary>
internal sealed class ProcessGroup(Terminal terminal, IEnumerable<Member> members) : IAsyncDisposable
{
    private const int Terminate = 15;
    private static readonly TimeSpan RestartDelay = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan StopLimit = TimeSpan.FromSeconds(40);

    private readonly Member[] _members = [.. members];
    private readonly ConcurrentDictionary<int, Process> _running = [];

    /// <summary>Ends once all serve, and throws as soon as one exits instead.</summary>
    public async Task Start(CancellationToken cancellation)
    {
        await foreach (
            var start in Task.WhenEach(_members.Select((_, index) => Launch(index)).ToArray()).WithCancellation(cancellation)
        )
        {
            await start;
        }
    }

    public Task Watch(CancellationToken end) =>
        Task.WhenAll(
            _members.Select(
                async (member, index) =>
                {
                    while (true)
                    {
                        await _running[index].WaitForExitAsync(end).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                        await Task.Delay(RestartDelay, end).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                        if (end.IsCancellationRequested)
                        {
                            return;
                        }

                        terminal.Warn($"{member.Name} exited with code {_running[index].ExitCode}; starting it again.");
                        _running[index].Dispose();
                        await Launch(index).WaitAsync(end).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                    }
                }
            )
        );

    public async ValueTask DisposeAsync() =>
        await Task.WhenAll(
            _running.Values.Select(async process =>
            {
                if (!process.HasExited && !OperatingSystem.IsWindows() && Kill(process.Id, Terminate) == 0)
                {
                    await process.WaitForExitAsync().WaitAsync(StopLimit).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                }

                process.Kill();
                process.Dispose();
            })
        );

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int Kill(int process, int signal);

    private async Task Launch(int index)
    {
        var member = _members[index];
        var process = _running[index] = Process.Start(member.Start)!;
        var ready = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var last = "";
        void Relay(object sender, DataReceivedEventArgs line)
        {
            last = line.Data ?? last;
            if (line.Data?.Contains(member.Ready, StringComparison.Ordinal) == true && ready.TrySetResult())
            {
                terminal.Error.WriteLine($"{member.Name} | running as process {process.Id}");
            }
            else if (line.Data is not null && !member.Quiet)
            {
                terminal.Error.WriteLine($"{member.Name} | {line.Data}");
            }
        }

        process.OutputDataReceived += Relay;
        process.ErrorDataReceived += Relay;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        process.StandardInput.Write(member.Input);
        process.StandardInput.Close();
        if (await Task.WhenAny(ready.Task, process.WaitForExitAsync()) != ready.Task)
        {
            var message = $"{member.Name} did not start. Its last words: {last}";
            throw process.ExitCode == Runner.BadInput ? new BadInputException(message) : new IOException(message);
        }
    }
}
