using RideGrains.Cli.CommandLine;

namespace RideGrains.Cli.Hosting;

/// <summary>Child processes that start and stop together.</summary>
internal sealed class ProcessGroup(Terminal terminal, IEnumerable<ProcessSpec> specs) : IAsyncDisposable
{
    private readonly SupervisedProcess[] _children = [.. specs.Select(spec => new SupervisedProcess(spec, terminal))];

    /// <summary>Ends once all serve, and throws as soon as one exits instead.</summary>
    public async Task Start(CancellationToken cancellation)
    {
        var starts = Array.ConvertAll(_children, child => child.Start());
        await foreach (var finished in Task.WhenEach(starts).WithCancellation(cancellation))
        {
            await finished;
        }
    }

    /// <inheritdoc cref="SupervisedProcess.KeepRunning"/>
    public Task KeepRunning(CancellationToken end) => Task.WhenAll(_children.Select(child => child.KeepRunning(end)));

    public async ValueTask DisposeAsync() => await Task.WhenAll(_children.Select(child => child.Stop()));
}
