namespace RideGrains.Ledger;

/// <summary>How a process runs the ledger and its webhooks.</summary>
public sealed record LedgerOptions
{
    /// <summary>A ride's row goes once its day is more than this many days past.</summary>
    public required int RetentionDays { get; init; }

    /// <summary>Whether a webhook may go to an address that is not on the public internet.</summary>
    public bool AllowPrivateWebhooks { get; init; }

    /// <summary>The clock of webhooks, which is never the city's: receivers check a message's age by their own.</summary>
    public TimeProvider RealTime { get; init; } = TimeProvider.System;
}
