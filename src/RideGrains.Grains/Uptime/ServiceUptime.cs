namespace RideGrains.Grains.Uptime;

/// <summary>
/// Since when drivers have been able to reach the service, on the city's clock. Their silence counts from then.
/// </summary>
internal sealed class ServiceUptime(GrainSettings settings, BestEffortCalls calls, IGrainFactory grains)
{
    private long _sinceTicks;

    /// <summary>The start of this silo, or the end of the last outage that it has learnt of.</summary>
    public DateTimeOffset ListeningSince => new(Volatile.Read(ref _sinceTicks), TimeSpan.Zero);

    public void NoteSiloStart() => Raise(settings.Clock.GetUtcNow());

    /// <summary>Asks about outages. Call it before holding a silence against a driver; no answer counts as an outage.</summary>
    public async Task<DateTimeOffset> Refresh()
    {
        if (!settings.Stepped)
        {
            var call = grains.GetGrain<IUptimeGrain>(0).LastOutageEnd();
            Raise(await calls.AnswerOr(call, settings.Clock.GetUtcNow()));
        }

        return ListeningSince;
    }

    private void Raise(DateTimeOffset since)
    {
        if (since > ListeningSince)
        {
            Volatile.Write(ref _sinceTicks, since.UtcTicks);
        }
    }
}
