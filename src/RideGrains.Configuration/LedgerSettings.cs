using System.ComponentModel.DataAnnotations;

namespace RideGrains.Configuration;

/// <summary>The ledger of rides, and its webhooks.</summary>
public sealed class LedgerSettings
{
    [Range(1, 36_500)]
    public int RetentionDays { get; set; } = 400;

    /// <summary>Lets webhooks go to private, loopback and link-local addresses.</summary>
    public bool AllowPrivateWebhooks { get; set; }
}
