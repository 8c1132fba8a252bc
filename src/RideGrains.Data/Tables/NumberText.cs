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
        var pointMayGroup = mark == ',' && most >= 1000;
        if (!pointMayGroup && TryPlain(text, out value))
        {
            return true;
        }

        value = 0;
        return text.Length is > 0 and <= MaxLength && TryFormatted(text, mark, most, out value);
    }

    /// <summary>Whether this mark could be grouping thousands, as in 1,234 or 12,345,678.</summary>
    public static bool LooksGrouped(ReadOnlySpan<char> text, char mark) =>
        Grouped().IsMatch(text) && !text.Contains(mark == ',' ? '.' : ',');

    /// <summary>The decimal mark that a cell proves, or null.</summary>
    public static char? MarkOf(ReadOnlySpan<char> text) =>
        Decimal().IsMatch(text) && !Grouped().IsMatch(text) ? text[text.LastIndexOfAny('.', ',')] : null;

    /// <summary>An id that a table or a map wrote as <c>7.0</c> is <c>7</c>.</summary>
    public static string WithoutZeroFraction(string id)
    {
        if (id.Split('.', ',') is not [var whole, var fraction])
        {
            return id;
        }

        var isNumber = whole != "" && whole.All(char.IsAsciiDigit);
        var isWhole = fraction != "" && fraction.All(digit => digit == '0');
        return isNumber && isWhole ? whole : id;
    }

    /// <summary>The framework overlooks NUL bytes after a number, where they stand for digits that were lost.</summary>
    private static bool TryPlain(ReadOnlySpan<char> text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value)
        && double.IsFinite(value)
        && !text.EndsWith('\0');

    /// <summary>A number with a currency or percent sign, a decimal comma or marks for thousands.</summary>
    private static bool TryFormatted(ReadOnlySpan<char> text, char? mark, double most, out double value)
    {
        value = 0;
        var plain = WithDecimalPointOnly(WithoutSymbols(text), mark, most);
        if (plain is null || !TryPlain(plain, out value))
        {
            return false;
        }

        value *= text.EndsWith('%') ? 0.01 : 1;
        return true;
    }

    private static string WithoutSymbols(ReadOnlySpan<char> text)
    {
        var trimmed = text.Trim("='\"$€£%° \u00A0\u202F").ToString();
        var number = trimmed.Replace('\u2212', '-').Replace('\u2013', '-');
        var mayHaveSpaces = number.AsSpan().ContainsAnyExceptInRange('+', '9');
        return mayHaveSpaces ? GroupSpace().Replace(number, "") : number;
    }

    /// <summary>Null when the number's points and commas are ambiguous or make no sense.</summary>
    private static string? WithDecimalPointOnly(string number, char? decimalMark, double most)
    {
        var lastMarkAt = number.AsSpan().LastIndexOfAny('.', ',');
        if (lastMarkAt < 0)
        {
            return number;
        }

        var lastMark = number[lastMarkAt];
        var otherMark = lastMark == ',' ? '.' : ',';
        var mayGroup = most >= 1000 && LooksGrouped(number, lastMark);
        var isRepeated = number.IndexOf(lastMark) < lastMarkAt;
        if (mayGroup && (decimalMark == otherMark || isRepeated))
        {
            return Without(number, lastMark);
        }

        var isAmbiguous = mayGroup && decimalMark is null && lastMark == ',';
        var hasStrayMark = number.Contains(otherMark) && !LooksGrouped(number.AsSpan(0, lastMarkAt), otherMark);
        return isAmbiguous || hasStrayMark ? null : Without(number, otherMark).Replace(',', '.');
    }

    private static string Without(string number, char mark) => number.Replace($"{mark}", "", StringComparison.Ordinal);

    [GeneratedRegex("^[-+]?[1-9][0-9]{0,2}([.,][0-9]{3})+$")]
    private static partial Regex Grouped();

    [GeneratedRegex("^[-+]?[0-9]*[.,][0-9]+$")]
    private static partial Regex Decimal();

    [GeneratedRegex("(?<=[0-9])[ '\u00A0\u202F\u2019](?=[0-9]{3}(?![0-9]))")]
    private static partial Regex GroupSpace();
}
