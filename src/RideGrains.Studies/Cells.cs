namespace RideGrains.Studies;

/// <summary>Cells for a study's sheets, with the digits that are worth showing.</summary>
internal static class Cells
{
    public static string Percent(double? share) => share is null ? "none" : FormattableString.Invariant($"{share:0.0%}");

    /// <summary>Always four decimals, which adding 0.0000 ensures. Null stays an empty cell.</summary>
    public static decimal? Share(double? share) => share is null ? null : Math.Round((decimal)share + 0.0000m, 4);
}
