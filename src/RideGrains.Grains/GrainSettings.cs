namespace RideGrains.Grains;

/// <summary>How the grains of a process are run, apart from the rules of the model.</summary>
public sealed record GrainSettings
{
    /// <summary>The city's clock. Grains only read it, so it may be simulated or fast.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>The clock by which outages are measured.</summary>
    public TimeProvider RealTime { get; init; } = TimeProvider.System;

    /// <summary>True when a caller steps the rounds, as a replay does. Grains then start no timers or reminders.</summary>
    public bool Stepped { get; init; }

    /// <summary>How often, in real time, a zone with work looks at the clock.</summary>
    public TimeSpan Tick { get; init; } = TimeSpan.FromMilliseconds(500);

    /// <summary>How long, in real time, a zone waits for a neighbour or the policy before it goes on without.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(1);

    /// <summary>How long a finished ride is kept after its booking or last correction, and a cab after its last call.</summary>
    public TimeSpan Retention { get; init; } = TimeSpan.FromDays(7);

    /// <summary>The most riders who may wait in one zone; further bookings are refused as overloaded.</summary>
    public int MaxWaitingPerZone { get; init; } = 20_000;
}
