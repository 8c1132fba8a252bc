using Microsoft.Extensions.Logging;

namespace RideGrains.Ledger;

/// <summary>Runs work that is tried again and again, and logs only when it starts to fail and when it works again.</summary>
/// <param name="work">The subject of the log's sentences.</param>
internal sealed partial class OutageLog(ILogger logger, string work)
{
    private int _isFailing;

    public bool IsFailing => _isFailing == 1;

    public async Task<bool> Succeeds(Func<Task> attempt)
    {
        try
        {
            await attempt();
        }
        catch (OperationCanceledException)
        {
            return false;
        }
        catch (Exception error)
        {
            if (Interlocked.Exchange(ref _isFailing, 1) == 0)
            {
                LogFailing(work, error.GetBaseException().Message);
            }

            return false;
        }

        if (Interlocked.Exchange(ref _isFailing, 0) == 1)
        {
            LogWorking(work);
        }

        return true;
    }

    [LoggerMessage(LogLevel.Warning, "{Work} fails, and will be tried again: {Cause}")]
    private partial void LogFailing(string work, string cause);

    [LoggerMessage(LogLevel.Information, "{Work} works again")]
    private partial void LogWorking(string work);
}
