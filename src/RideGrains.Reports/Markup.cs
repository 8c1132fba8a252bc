using System.Globalization;
using System.Text;

namespace RideGrains.Reports;

/// <summary>HTML or SVG under construction. Whatever is interpolated is escaped, and numbers ignore the locale.</summary>
internal sealed class Markup
{
    private readonly StringBuilder _text = new();

    /// <summary>Appends a line. Another <see cref="Markup"/> goes in as it is; coordinates keep two decimals.</summary>
    public Markup Add(FormattableString line)
    {
        object[] values = [.. line.GetArguments().Select(ToMarkup)];
        _text.AppendFormat(CultureInfo.InvariantCulture, line.Format, values).Append('\n');
        return this;
    }

    public override string ToString() => _text.ToString();

    private static string ToMarkup(object? value) =>
        value switch
        {
            Markup markup => markup.ToString(),
            double number => number.ToString("0.##", CultureInfo.InvariantCulture),
            _ => Escape(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
        };

    private static string Escape(string text) => string.Concat(text.EnumerateRunes().Select(Escape));

    private static string Escape(Rune rune) =>
        rune.Value switch
        {
            '&' => "&amp;",
            '<' => "&lt;",
            '>' => "&gt;",
            '"' => "&quot;",

            // XML has no way to write these.
            (< ' ' and not '\n') or 0xFFFE or 0xFFFF => "\uFFFD",
            _ => rune.ToString(),
        };
}
