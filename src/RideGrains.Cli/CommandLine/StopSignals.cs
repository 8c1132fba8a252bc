using System.Runtime.InteropServices;

namespace RideGrains.Cli.CommandLine;

/// <summary>Turns Ctrl-C and SIGTERM into a request to stop, and then into the end of waiting for the command.</summary>
internal sealed class StopSignals : IDisposable
{
    /// <summary>How long an interrupted batch command may take to notice. A server limits its own draining.</summary>
    private static readonly TimeSpan BatchGrace = TimeSpan.FromSeconds(2);

    private readonly CancellationTokenSource _interrupted = new();
    private readonly CancellationTokenSource _abandoned = new();
    private readonly TimeSpan _grace;
    private readonly PosixSignalRegistration _onCtrlC;
    private readonly PosixSignalRegistration _onTerminate;

    public StopSignals(bool isServer)
    {
        _grace = isServer ? Timeout.InfiniteTimeSpan : BatchGrace;
        _onCtrlC = PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal);
        _onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal);
    }

    /// <summary>Set by the first signal.</summary>
    public CancellationToken Interrupted => _interrupted.Token;

    /// <summary>Set when the grace has passed, or at once by a further Ctrl-C.</summary>
    public CancellationToken Abandoned => _abandoned.Token;

    public void Dispose()
    {
        _onTerminate.Dispose();
        _onCtrlC.Dispose();
        _abandoned.Dispose();
        _interrupted.Dispose();
    }

    private void OnSignal(PosixSignalContext signal)
    {
        signal.Cancel = true;
        var isFurtherCtrlC = _interrupted.IsCancellationRequested && signal.Signal == PosixSignal.SIGINT;
        _abandoned.CancelAfter(isFurtherCtrlC ? TimeSpan.Zero : _grace);
        _ = _interrupted.CancelAsync();
    }
}
