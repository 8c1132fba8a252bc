namespace RideGrains.Dispatch.Learning;

/// <summary>A zone's running totals for one day. Of two reports, the one with more entries is the later.</summary>
public sealed record ZoneReport(DateOnly Day, Totals Totals);
