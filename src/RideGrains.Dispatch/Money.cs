namespace RideGrains.Dispatch;

/// <summary>Decisions use unrounded dollars; bills and ledgers use whole cents, so that they add up exactly.</summary>
public static class Money
{
    public static long ToCents(double dollars) => (long)Math.Round(dollars * 100, MidpointRounding.AwayFromZero);

    /// <summary>The amount with two decimals, for output.</summary>
    public static decimal FromCents(long cents) => cents * 0.01m;

    public static decimal Rounded(double dollars) => FromCents(ToCents(dollars));
}
