using RideGrains.Dispatch;

namespace RideGrains.Studies;

/// <summary>Cells for a study's sheets, with the digits that are worth showing. Null stays an empty cell.</summary>
internal static class Round
{
    public static IEnumerable<object?> Dollars(params double?[] amounts) =>
        amounts.Select(amount => amount is { } dollars ? (object)Money.Rounded(dollars) : null);

    public static IEnumerable<object?> Shares(params double?[] shares) =>
        shares.Select(share => share is { } known ? (object)Math.Round((decimal)known + 0.0000m, 4) : null);
}
