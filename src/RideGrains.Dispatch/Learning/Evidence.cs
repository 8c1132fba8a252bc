namespace RideGrains.Dispatch.Learning;

/// <summary>What a day earned under one angle.</summary>
public readonly record struct Trial(double Theta, long Requests, long ProfitCents);

/// <summary>All that learners know. It is kept by angle, so it outlives a change of learner or of arms.</summary>
/// <param name="Arms">The angles with at least one day, in rising order.</param>
public sealed record Evidence(IReadOnlyList<Arm> Arms)
{
    public static Evidence None { get; } = new([]);

    /// <summary>One arm for each angle, empty where the angle is untried.</summary>
    public Arm[] For(IEnumerable<double> angles) => [.. angles.Select(ArmAt)];

    /// <summary>Counts a day. One without requests says nothing about its angle.</summary>
    public Evidence With(Trial? trial) => Add(trial, 1);

    /// <summary>Takes back a day that was counted.</summary>
    public Evidence Without(Trial? trial) => Add(trial, -1);

    private Arm ArmAt(double theta) => Arms.FirstOrDefault(arm => arm.Theta == theta) ?? new Arm(theta);

    private Evidence Add(Trial? trial, int sign)
    {
        if (trial is not { Requests: > 0 } day)
        {
            return this;
        }

        var old = ArmAt(day.Theta);
        var changed = new Arm(
            day.Theta,
            old.Days + sign,
            old.Requests + sign * day.Requests,
            old.ProfitCents + sign * day.ProfitCents,
            old.Squares + sign * Math.Pow(day.ProfitCents / 100.0, 2) / day.Requests
        );
        return new([.. Arms.Where(arm => arm != old).Append(changed).Where(arm => arm.Days > 0).OrderBy(arm => arm.Theta)]);
    }
}
