namespace RideGrains.Contracts;

/// <summary>The policy's choice and its evidence. Angles are in degrees.</summary>
[GenerateSerializer, Immutable, Alias("policy-view")]
public sealed record PolicyView
{
    [Id(0)]
    public required DateOnly Day { get; init; }

    [Id(1)]
    public required double Theta { get; init; }

    [Id(2)]
    public required bool Pinned { get; init; }

    [Id(3)]
    public required string Learner { get; init; }

    /// <summary>Why today's angle was chosen, as a sentence.</summary>
    [Id(4)]
    public required string Reason { get; init; }

    [Id(5)]
    public required IReadOnlyList<ArmView> Arms { get; init; }

    /// <summary>The most recent days, oldest first and ending with today.</summary>
    [Id(6)]
    public required IReadOnlyList<PolicyDay> History { get; init; }
}

/// <summary>What is known of one angle.</summary>
[GenerateSerializer, Immutable, Alias("arm-view")]
public sealed record ArmView
{
    [Id(0)]
    public required double Theta { get; init; }

    [Id(1)]
    public required int Days { get; init; }

    [Id(2)]
    public required long Requests { get; init; }

    [Id(3)]
    public required decimal Profit { get; init; }

    [Id(4)]
    public double? MeanDailyProfit { get; init; }

    [Id(5)]
    public double? ProfitPerRequest { get; init; }
}

/// <summary>One day under one angle.</summary>
[GenerateSerializer, Immutable, Alias("policy-day")]
public sealed record PolicyDay
{
    [Id(0)]
    public required DateOnly Day { get; init; }

    [Id(1)]
    public required double Theta { get; init; }

    [Id(2)]
    public required bool Pinned { get; init; }

    [Id(3)]
    public required bool Closed { get; init; }

    [Id(4)]
    public required string Reason { get; init; }

    [Id(5)]
    public required long Requests { get; init; }

    [Id(6)]
    public required decimal Profit { get; init; }

    /// <summary>Whether the learner counts the day: it is closed, had requests, and kept one unpinned angle throughout.</summary>
    [Id(7)]
    public bool Evidence { get; init; }
}
