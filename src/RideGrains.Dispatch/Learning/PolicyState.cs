namespace RideGrains.Dispatch.Learning;

/// <summary>
/// The policy's memory, of bounded size. <see cref="Evidence"/> always equals the sum over the closed days' books: a
/// changed book and its effect on the evidence go into one state, and so into one write.
/// </summary>
/// <param name="Today">The open day.</param>
/// <param name="Setup">The <see cref="LearningRules.Signature"/> under which today's angle was chosen.</param>
public sealed record PolicyState(DayBook Today, string Setup)
{
    public const int HistoryDays = 90;

    public double? Pin { get; init; }

    public Evidence Evidence { get; init; } = Evidence.None;

    /// <summary>The latest days before today, oldest first.</summary>
    public IReadOnlyList<DaySummary> History { get; init; } = [];

    /// <summary>The book that changed last, other than today's. It must be archived before another day's replaces it.</summary>
    public DayBook? Unfiled { get; init; }

    public static PolicyState First(DateOnly day, ILearner learner, string setup) =>
        new(Declare(day, null, learner, Evidence.None), setup);

    /// <summary>
    /// Whether a clock that shows this day ends today. One that has slipped back over midnight does not. One that is further
    /// back was wrong before, and waiting for it to catch up could stop learning for years.
    /// </summary>
    public bool IsEndedBy(DateOnly day) => day.DayNumber - Today.Day.DayNumber is > 0 or < -1;

    /// <summary>Closes today and opens another day. The days between get no book.</summary>
    /// <param name="final">Today's book with every report so far.</param>
    /// <param name="known">The new day's book, if reports came early or a wrong clock has been there before.</param>
    public PolicyState Turn(DayBook final, DateOnly day, DayBook? known, ILearner learner)
    {
        var closed = final with { Closed = true };
        var evidence = Evidence.With(closed.AsTrial()).Without(known?.AsTrial());
        var today = Declare(day, Pin, learner, evidence);
        if (known is not null)
        {
            today = (known.Closed ? Redeclare(known with { Closed = false }, today) : today) with { Zones = known.Zones };
        }

        return this with
        {
            Today = today,
            Evidence = evidence,
            History = HistoryWith(closed, day),
            Unfiled = closed,
        };
    }

    /// <summary>Replaces the book of a day other than today, and with it that day's share of the evidence.</summary>
    public PolicyState Correct(DayBook before, DayBook after) =>
        this with
        {
            Evidence = Evidence.Without(before.AsTrial()).With(after.AsTrial()),
            History = HistoryWith(after, Today.Day),
            Unfiled = after,
        };

    /// <summary>A book for reports of a day on which nobody asked for θ, so that zones kept the last that they had heard.</summary>
    public DayBook Undeclared(DateOnly day)
    {
        var theta = History.LastOrDefault(earlier => earlier.Day < day)?.Theta ?? Today.Theta;
        return new DayBook(day, theta, "No angle was declared for this day.") { Closed = day < Today.Day };
    }

    /// <summary>Sets or, with null, releases the pin. Either takes effect at once.</summary>
    public PolicyState WithPin(double? pin, ILearner learner) => pin == Pin ? this : (this with { Pin = pin }).Rechoose(learner);

    /// <summary>Lets changed settings take effect at once.</summary>
    public PolicyState WithSetup(string setup, ILearner learner) =>
        setup == Setup ? this : (this with { Setup = setup }).Rechoose(learner);

    private static DayBook Declare(DateOnly day, double? pin, ILearner learner, Evidence evidence)
    {
        var choice = pin is { } theta ? Choice.Of(theta, $"An operator pinned θ at {theta}°.") : learner.Choose(evidence);
        return new DayBook(day, choice.Theta, choice.Reason) { Pinned = pin is not null, Counts = pin is null };
    }

    private static DayBook Redeclare(DayBook book, DayBook declared) =>
        book with
        {
            Theta = declared.Theta,
            Reason = declared.Reason,
            Pinned = book.Pinned || declared.Pinned,
            Counts = book.Counts && declared.Counts && book.Theta == declared.Theta,
        };

    private PolicyState Rechoose(ILearner learner) =>
        this with
        {
            Today = Redeclare(Today, Declare(Today.Day, Pin, learner, Evidence)),
        };

    private DaySummary[] HistoryWith(DayBook book, DateOnly today) =>
        [
            .. History
                .Where(other => other.Day != book.Day)
                .Append(book.Summary())
                .Where(summary => summary.Day < today)
                .OrderBy(summary => summary.Day)
                .TakeLast(HistoryDays),
        ];
}
