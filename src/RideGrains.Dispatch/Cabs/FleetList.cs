namespace RideGrains.Dispatch.Cabs;

/// <summary>A cab with a driver, as it last described itself.</summary>
public sealed record ListedCab(string Id, CabSize Size, DateTimeOffset? ShiftEndsAt)
{
    /// <summary>Nobody says when the next shift starts, so a cab may be back after this long.</summary>
    private static readonly TimeSpan ShortestRest = TimeSpan.FromHours(4);

    public static ListedCab Of(CabPlan plan) => new(plan.Id, plan.Size(), plan.ShiftEndsAt);

    /// <summary>False only for a span that runs into the rest after a shift.</summary>
    public bool IsExpected(DateTimeOffset from, DateTimeOffset to) =>
        ShiftEndsAt is not { } end || to <= end || from >= end + ShortestRest;
}

/// <summary>Every cab that has signed on, on duty or not, until it is deleted for having left.</summary>
/// <param name="Cabs">In order of id.</param>
/// <param name="Edition">Is another whenever the cabs have changed.</param>
public sealed record FleetList(ListedCab[] Cabs, Guid Edition)
{
    public static FleetList Of(IEnumerable<ListedCab> cabs) =>
        new([.. cabs.OrderBy(cab => cab.Id, StringComparer.Ordinal)], Guid.NewGuid());

    /// <summary>
    /// The cabs that reservations count on: those listed, and usual ones up to the number that the operator expects.
    /// </summary>
    public ListedCab[] Expected(City city)
    {
        var missing = Enumerable.Range(0, Math.Max(0, city.Dispatch.ExpectedCabs - Cabs.Length));

        // No real id starts with a space.
        return [.. Cabs, .. missing.Select(number => new ListedCab($" {number}", CabSize.Usual(city), ShiftEndsAt: null))];
    }
}
