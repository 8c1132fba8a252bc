namespace RideGrains.Data.Tables;

/// <summary>A fault in the form of a row, whatever its cells mean.</summary>
/// <param name="Reason">The name under which such rows are counted.</param>
internal sealed record RowDamage(string Reason, string Description)
{
    public static readonly RowDamage Quotes = new("bad_quotes", "a quoted cell does not end where it should");
    public static readonly RowDamage CutShort = new("cut_short", "the file ends in the middle of this row");
    public static readonly RowDamage SplitNumbers = new("extra_fields", "decimal commas seem to have split numbers into cells");
    public static readonly RowDamage Json = new("bad_json", "this is not a JSON object with each name once");
}
