using System.Globalization;
using System.Text.RegularExpressions;

namespace RideGrains.Data.Tables;

/// <summary>Reads numbers as people and spreadsheets write them, the same in every locale.</summary>
internal static partial class NumberText
{
    private const int MaxLength = 64;

    /// <param name="mark">The file's decimal mark, when it is known.</param>
    /// <param name="most">The largest value that makes sense; below 1,000 it rules out marks for thousands.</param>
    public static bool TryParse(ReadOnlySpan<char> text, char? mark, double most, out double value)
    {
        if ((mark != ',' || most < 1000) && TryPlain(text, out value))
        {
            return true;
        }

        value = 0;
        return text.Length is > 0 and <= MaxLength && TryDressed(text, mark, most, out value);
    }

    /// <summary>Whether this mark could be grouping thousands, as in 1,234 or 12,345,678.</summary>
    public static bool LooksGrouped(ReadOnlySpan<char> text, char mark) =>
        Grouped().IsMatch(text) && !text.Contains(mark == ',' ? '.' : ',');

    /// <summary>The decimal mark that a cell proves, or null.</summary>
    public static char? MarkOf(ReadOnlySpan<char> text) =>
        Decimal().IsMatch(text) && !Grouped().IsMatch(text) ? text[text.LastIndexOfAny('.', ',')] : null;

    private static bool TryPlain(ReadOnlySpan<char> text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    private static bool TryDressed(ReadOnlySpan<char> text, char? mark, double most, out double value)
    {
        var scale = text[^1] == '%' ? 0.01 : 1;
        var bare = text.Trim("='\"$€£%° \u00A0\u202F").ToString().Replace('\u2212', '-').Replace('\u2013', '-');
        if (bare.AsSpan().ContainsAnyExceptInRange('+', '9'))
        {
            bare = GroupSpace().Replace(bare, "");
        }

        value = 0;
        var last = bare.AsSpan().LastIndexOfAny('.', ',');
        if (last >= 0)
        {
            var (found, other) = bare[last] == ',' ? (',', '.') : ('.', ',');
            var couldGroup = most >= 1000 && LooksGrouped(bare, found);
            if (couldGroup && (mark == other || bare.IndexOf(found) < last))
            {
                bare = bare.Replace($"{found}", "", StringComparison.Ordinal);
            }
            else if (
                (couldGroup && mark is null && found == ',')
                || (bare.Contains(other) && !LooksGrouped(bare.AsSpan(0, last), other))
            )
            {
                return false;
            }
            else
            {
                bare = bare.Replace($"{other}", "", StringComparison.Ordinal).Replace(',', '.');
            }
        }

        var isNumber = TryPlain(bare, out value);
        value *= scale;
        return isNumber;
    }

    [GeneratedRegex("^[-+]?[1-9][0-9]{0,2}([.,][0-9]{3})+$")]
    private static partial Regex Grouped();

    [GeneratedRegex("^[-+]?[0-9]*[.,][0-9]+$")]
    private static partial Regex Decimal();

    [GeneratedRegex("(?<=[0-9])[ '\u00A0\u202F\u2019](?=[0-9]{3}(?![0-9]))")]
    private static partial Regex GroupSpace();
}
