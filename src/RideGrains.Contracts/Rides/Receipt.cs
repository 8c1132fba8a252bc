namespace RideGrains.Contracts;

/// <summary>How a fare comes about.</summary>
[GenerateSerializer, Immutable, Alias("receipt")]
public sealed record Receipt
{
    /// <summary>In the order in which to print them. Their amounts add up to the total, to the cent.</summary>
    [Id(0)]
    public required IReadOnlyList<ReceiptLine> Lines { get; init; }

    /// <summary>The ride's fare, or its ceiling while it has no fare yet.</summary>
    [Id(1)]
    public required decimal Total { get; init; }

    /// <summary>The ISO 4217 code of the amounts' currency.</summary>
    [Id(2)]
    public string Currency { get; init; } = "USD";
}

/// <summary>One charge or refund of a receipt.</summary>
[GenerateSerializer, Immutable, Alias("receipt-line")]
public sealed record ReceiptLine
{
    /// <summary>What the amount is for, as a stable word in snake case.</summary>
    [Id(0)]
    public required string Kind { get; init; }

    /// <summary>Negative for a discount or refund.</summary>
    [Id(1)]
    public required decimal Amount { get; init; }

    /// <summary>For <c>distance</c>: the length of the direct trip.</summary>
    [Id(2)]
    public double? Metres { get; init; }

    /// <summary>For <c>time</c>: the duration of the direct trip.</summary>
    [Id(3)]
    public double? Seconds { get; init; }

    /// <summary>For <c>detour_refund</c>: when the pickup that causes the detour was made, or is expected.</summary>
    [Id(4)]
    public DateTimeOffset? Time { get; init; }

    /// <summary>For <c>detour_refund</c>: the extra distance, as a share of the direct trip.</summary>
    [Id(5)]
    public double? AddedDetour { get; init; }
}
