namespace RideGrains.Dispatch.Zones;

/// <summary>A zone's totals for its recent days. The policy keeps the older ones, and hands one back when it changes.</summary>
public sealed class ZoneTotals(IReadOnlyDictionary<DateOnly, Totals> days)
{
    private readonly Dictionary<DateOnly, Totals> _days = new(days);

    public IReadOnlyDictionary<DateOnly, Totals> Days => _days;

    /// <summary>Rises with every change.</summary>
    public long Changes { get; private set; }

    /// <summary>False for a past day that the zone may have forgotten. It needs <see cref="Restore"/> first.</summary>
    public bool CanAddTo(DateOnly day, DateOnly today) => day >= today || _days.ContainsKey(day);

    public void Add(DateOnly day, Totals outcome)
    {
        _days[day] = _days.TryGetValue(day, out var totals) ? totals + outcome : outcome;
        Changes++;
    }

    public void Restore(DateOnly day, Totals reported) => _days.TryAdd(day, reported);

    /// <summary>Forgets the days before yesterday of which the policy has the final word.</summary>
    public void ForgetReported(DateOnly today, IReadOnlyDictionary<DateOnly, Totals> reported)
    {
        var past = _days.Keys.Where(day => day < today.AddDays(-1));
        foreach (var day in past.Where(day => _days[day] == reported.GetValueOrDefault(day)).ToList())
        {
            _days.Remove(day);
            Changes++;
        }
    }
}
