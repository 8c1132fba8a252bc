using System.Data.Common;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using RideGrains.Ledger.Sql;

namespace RideGrains.Ledger;

/// <summary>Migrates the schema as a server starts. An outage does not stop the start: the first write migrates then.</summary>
internal sealed partial class LedgerStart(LedgerDatabase database, ILogger<LedgerStart> logger) : IHostedService
{
    public async Task StartAsync(CancellationToken cancellationToken)
    {
        try
        {
            await database.Migrate().WaitAsync(cancellationToken);
        }
        catch (DbException error)
        {
            LogUnavailable(error.GetBaseException().Message);
        }
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    [LoggerMessage(LogLevel.Warning, "The ledger's database cannot be used yet; dispatch goes on without it: {Cause}")]
    private partial void LogUnavailable(string cause);
}
