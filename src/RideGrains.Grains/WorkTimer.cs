namespace RideGrains.Grains;

/// <summary>
/// What keeps a live zone or list of reservations going: a timer, whose ticks fall at the same moments on every silo so that
/// neighbours' waves line up, and a durable reminder that brings the grain back when its silo dies.
/// </summary>
internal sealed class WorkTimer : IDisposable
{
    public static readonly TimeSpan ReminderPeriod = TimeSpan.FromSeconds(10);

    private const string ReminderName = "work";

    /// <summary>So that a tick never comes just before the moment that it is for.</summary>
    private static readonly TimeSpan TickDelay = TimeSpan.FromMilliseconds(2);

    private readonly Grain _grain;
    private readonly TimeSpan _period;
    private readonly Func<Task> _onTick;
    private readonly IGrainTimer _timer;
    private Task _reminderChange = Task.CompletedTask;
    private bool? _wantsReminder;

    public WorkTimer(Grain grain, TimeSpan period, Func<Task> onTick)
    {
        _grain = grain;
        _period = period;
        _onTick = onTick;
        _timer = grain.RegisterGrainTimer(Tick, new GrainTimerCreationOptions(UntilNextTick(), period) { Interleave = true });
    }

    /// <summary>Makes the reminder exist or not. Changes take effect in the order asked, and no change costs nothing.</summary>
    public Task SetReminder(bool wanted)
    {
        if (_wantsReminder != wanted || _reminderChange.IsFaulted || _reminderChange.IsCanceled)
        {
            _wantsReminder = wanted;
            _reminderChange = ChangeReminder(_reminderChange, wanted);
        }

        return _reminderChange;
    }

    public void Dispose() => _timer.Dispose();

    private async Task Tick()
    {
        try
        {
            await _onTick();
        }
        finally
        {
            _timer.Change(UntilNextTick(), _period);
        }
    }

    private async Task ChangeReminder(Task previous, bool wanted)
    {
        await previous.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        if (wanted)
        {
            await _grain.RegisterOrUpdateReminder(ReminderName, ReminderPeriod, ReminderPeriod);
        }
        else if (await _grain.GetReminder(ReminderName) is { } reminder)
        {
            await _grain.UnregisterReminder(reminder);
        }
    }

    private TimeSpan UntilNextTick()
    {
        var sinceLastTick = TimeSpan.FromTicks(TimeProvider.System.GetUtcNow().UtcTicks % _period.Ticks);
        return _period - sinceLastTick + TickDelay;
    }
}
