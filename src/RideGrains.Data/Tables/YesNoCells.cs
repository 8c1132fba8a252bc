namespace RideGrains.Data.Tables;

/// <summary>Cells that say yes or no.</summary>
internal static class YesNoCells
{
    /// <summary>Null when the cell is neither.</summary>
    public static bool? YesOrNo(this Table table, int column) =>
        table[column].ToString().ToUpperInvariant() switch
        {
            "TRUE" or "T" or "YES" or "Y" or "1" or "1.0" => true,
            "FALSE" or "F" or "NO" or "N" or "0" or "0.0" => false,
            _ => null,
        };

    /// <summary>A whole number from 0, where yes is 1 and no is 0. Null when the cell is none of these.</summary>
    public static int? CountOrYesNo(this Table table, int column, int most)
    {
        if (table.YesOrNo(column) is { } isYes)
        {
            return isYes ? 1 : 0;
        }

        return table.TryNumber(column, 0, most, out var count) && double.IsInteger(count) ? (int)count : null;
    }
}
