namespace RideGrains.Grains.Zones;

/// <summary>
/// What keeps a live zone going: a timer, whose ticks fall at the same moments on every silo so that neighbours' waves line up,
/// and a durable reminder that brings the zone back when its silo dies.
/// </summary>
internal sealed class ZoneAlarm : IDisposable
{
    public static readonly TimeSpan ReminderPeriod = TimeSpan.FromSeconds(10);

    private const string Name = "work";

    private readonly Grain _zone;
    private readonly TimeSpan _tick;
    private readonly IGrainTimer _timer;
    private Task _change = Task.CompletedTask;
    private bool? _wanted;

    public ZoneAlarm(Grain zone, TimeSpan tick, Func<Task> onTick)
    {
        (_zone, _tick) = (zone, tick);
        _timer = zone.RegisterGrainTimer(
            async () =>
            {
                try
                {
                    await onTick();
                }
                finally
                {
                    _timer?.Change(UntilNextTick(), tick);
                }
            },
            new GrainTimerCreationOptions(UntilNextTick(), tick) { Interleave = true }
        );
    }

    /// <summary>Makes the reminder exist or not. Changes take effect in the order asked, and cost nothing when there is none.</summary>
    public Task Remind(bool wanted)
    {
        if (_wanted != wanted || _change.IsFaulted || _change.IsCanceled)
        {
            (_wanted, _change) = (wanted, Change(_change, wanted));
        }

        return _change;
    }

    public void Dispose() => _timer.Dispose();

    private async Task Change(Task previous, bool wanted)
    {
        await previous.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        if (wanted)
        {
            await _zone.RegisterOrUpdateReminder(Name, ReminderPeriod, ReminderPeriod);
        }
        else if (await _zone.GetReminder(Name) is { } reminder)
        {
            await _zone.UnregisterReminder(reminder);
        }
    }

    private TimeSpan UntilNextTick() =>
        TimeSpan.FromTicks(_tick.Ticks - TimeProvider.System.GetUtcNow().UtcTicks % _tick.Ticks) + TimeSpan.FromMilliseconds(2);
}
