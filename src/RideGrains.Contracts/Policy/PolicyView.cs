namespace RideGrains.Contracts;

/// <summary>The policy's choice and its evidence. Angles are in degrees.</summary>
[GenerateSerializer, Immutable, Alias("policy-view")]
public sealed record PolicyView
{
    /// <summary>Today, in the city's time zone.</summary>
    [Id(0)]
    public required DateOnly Day { get; init; }

    /// <summary>The angle that a booking gets now.</summary>
    [Id(1)]
    public required double Theta { get; init; }

    /// <summary>Whether an operator holds the angle fixed.</summary>
    [Id(2)]
    public required bool Pinned { get; init; }

    /// <summary>The name of the method that chooses each day's angle.</summary>
    [Id(3)]
    public required string Learner { get; init; }

    /// <summary>Why today's angle was chosen, as a sentence.</summary>
    [Id(4)]
    public required string Reason { get; init; }

    /// <summary>What is known of each angle that the learner may choose.</summary>
    [Id(5)]
    public required IReadOnlyList<ArmView> Arms { get; init; }

    /// <summary>The most recent days, oldest first and ending with today.</summary>
    [Id(6)]
    public required IReadOnlyList<PolicyDay> History { get; init; }

    /// <summary>The ISO 4217 code of the amounts' currency.</summary>
    [Id(60)]
    public string Currency { get; init; } = "USD";
}

/// <summary>What is known of one angle.</summary>
[GenerateSerializer, Immutable, Alias("arm-view")]
public sealed record ArmView
{
    /// <summary>The discount slope's angle in degrees.</summary>
    [Id(0)]
    public required double Theta { get; init; }

    /// <summary>The days under this angle that count as evidence.</summary>
    [Id(1)]
    public required int Days { get; init; }

    /// <summary>The finished rides of those days.</summary>
    [Id(2)]
    public required long Requests { get; init; }

    /// <summary>The profit of those days.</summary>
    [Id(3)]
    public required decimal Profit { get; init; }

    /// <summary>Null without such a day.</summary>
    [Id(4)]
    public double? MeanDailyProfit { get; init; }

    /// <summary>Null without a request.</summary>
    [Id(5)]
    public double? ProfitPerRequest { get; init; }
}

/// <summary>One day under one angle.</summary>
[GenerateSerializer, Immutable, Alias("policy-day")]
public sealed record PolicyDay
{
    /// <summary>The day, in the city's time zone.</summary>
    [Id(0)]
    public required DateOnly Day { get; init; }

    /// <summary>The discount slope's angle in degrees.</summary>
    [Id(1)]
    public required double Theta { get; init; }

    /// <summary>Whether an operator held the angle fixed.</summary>
    [Id(2)]
    public required bool Pinned { get; init; }

    /// <summary>Whether the day has been closed.</summary>
    [Id(3)]
    public required bool Closed { get; init; }

    /// <summary>Why the angle was chosen, as a sentence.</summary>
    [Id(4)]
    public required string Reason { get; init; }

    /// <summary>The finished rides that were booked that day.</summary>
    [Id(5)]
    public required long Requests { get; init; }

    /// <summary>Their fares less the drivers' pay.</summary>
    [Id(6)]
    public required decimal Profit { get; init; }

    /// <summary>Whether the learner counts the day: it is closed, had requests, and kept one unpinned angle throughout.</summary>
    [Id(7)]
    public bool Evidence { get; init; }
}
