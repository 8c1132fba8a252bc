namespace RideGrains.Data.Trips;

/// <summary>A span of each day and a span of dates. Null is open.</summary>
/// <param name="From">Inclusive.</param>
/// <param name="To">Exclusive. When it is not after <paramref name="From"/>, the span runs past midnight.</param>
/// <param name="FirstDate">Inclusive, like <paramref name="LastDate"/>.</param>
public sealed record TimeWindow(TimeOnly? From = null, TimeOnly? To = null, DateOnly? FirstDate = null, DateOnly? LastDate = null)
{
    public bool Holds(DateTime clock)
    {
        var (date, time) = clock;
        var from = From ?? TimeOnly.MinValue;
        var to = To ?? TimeOnly.MinValue;
        var holdsTime = from == to || time.IsBetween(from, to);
        var holdsDate = date >= (FirstDate ?? DateOnly.MinValue) && date <= (LastDate ?? DateOnly.MaxValue);
        return holdsTime && holdsDate;
    }
}
