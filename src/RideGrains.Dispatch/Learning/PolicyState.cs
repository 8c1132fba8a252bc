namespace RideGrains.Dispatch.Learning;

/// <summary>
/// The policy's memory, of bounded size. <see cref="Evidence"/> always equals the sum over the closed days' results:
/// a changed day and its effect on the evidence go into one state, and so into one write.
/// </summary>
/// <param name="Today">The open day.</param>
/// <param name="Setup">The <see cref="LearningRules.Signature"/> under which today's angle was chosen.</param>
public sealed record PolicyState(DayResults Today, string Setup)
{
    public const int HistoryDays = 90;

    public double? Pin { get; init; }

    public Evidence Evidence { get; init; } = Evidence.None;

    /// <summary>The latest days before today, oldest first.</summary>
    public IReadOnlyList<DaySummary> History { get; init; } = [];

    /// <summary>The day that changed last, other than today. It must be archived before another takes its place.</summary>
    public DayResults? Unarchived { get; init; }

    public static PolicyState First(DateOnly day, ILearner learner, string setup) =>
        new(Declare(day, null, learner, Evidence.None), setup);

    /// <summary>
    /// Whether a clock that shows this day ends today. One that has slipped back over midnight does not. One that is further
    /// back was wrong before, and waiting for it to catch up could stop learning for years.
    /// </summary>
    public bool IsEndedBy(DateOnly day) => day.DayNumber - Today.Day.DayNumber is > 0 or < -1;

    /// <summary>Closes today and opens another day. The days between get no results.</summary>
    /// <param name="final">Today's results with every report so far.</param>
    /// <param name="known">The new day's results, if reports came early or a wrong clock has been there before.</param>
    public PolicyState NextDay(DayResults final, DateOnly day, DayResults? known, ILearner learner)
    {
        var closed = final with { Closed = true };
        var evidence = Evidence.With(closed.AsTrial()).Without(known?.AsTrial());
        var today = Declare(day, Pin, learner, evidence);
        if (known is not null)
        {
            var reopened = known.Closed ? Redeclare(known with { Closed = false }, today) : today;
            today = reopened with { Zones = known.Zones };
        }

        return this with
        {
            Today = today,
            Evidence = evidence,
            History = HistoryWith(closed, day),
            Unarchived = closed,
        };
    }

    /// <summary>Replaces the results of a day other than today, and with it that day's share of the evidence.</summary>
    public PolicyState Correct(DayResults before, DayResults after) =>
        this with
        {
            Evidence = Evidence.Without(before.AsTrial()).With(after.AsTrial()),
            History = HistoryWith(after, Today.Day),
            Unarchived = after,
        };

    /// <summary>Empty results for a day on which nobody asked for θ, so that zones kept the last that they had.</summary>
    public DayResults Undeclared(DateOnly day)
    {
        var theta = History.LastOrDefault(earlier => earlier.Day < day)?.Theta ?? Today.Theta;
        return new DayResults(day, theta, "No angle was declared for this day.") { Closed = day < Today.Day };
    }

    /// <summary>Sets or, with null, releases the pin. Either takes effect at once.</summary>
    public PolicyState WithPin(double? pin, ILearner learner) => pin == Pin ? this : (this with { Pin = pin }).Rechoose(learner);

    /// <summary>Lets changed settings take effect at once.</summary>
    public PolicyState WithSetup(string setup, ILearner learner) =>
        setup == Setup ? this : (this with { Setup = setup }).Rechoose(learner);

    private static DayResults Declare(DateOnly day, double? pin, ILearner learner, Evidence evidence)
    {
        var choice = pin is { } theta ? ThetaChoice.Of(theta, $"An operator pinned θ at {theta}°.") : learner.Choose(evidence);
        return new DayResults(day, choice.Theta, choice.Reason) { Pinned = pin is not null, Counts = pin is null };
    }

    private static DayResults Redeclare(DayResults results, DayResults declared) =>
        results with
        {
            Theta = declared.Theta,
            Reason = declared.Reason,
            Pinned = results.Pinned || declared.Pinned,
            Counts = results.Counts && declared.Counts && results.Theta == declared.Theta,
        };

    private PolicyState Rechoose(ILearner learner) =>
        this with
        {
            Today = Redeclare(Today, Declare(Today.Day, Pin, learner, Evidence)),
        };

    private DaySummary[] HistoryWith(DayResults results, DateOnly today)
    {
        var days = History.Where(other => other.Day != results.Day).Append(results.Summary());
        var past = days.Where(summary => summary.Day < today).OrderBy(summary => summary.Day);
        return [.. past.TakeLast(HistoryDays)];
    }
}
