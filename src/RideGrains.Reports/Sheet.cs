using System.Globalization;

namespace RideGrains.Reports;

/// <summary>A table of numbers, as a CSV file and on the page. Round the cells to what is worth showing.</summary>
/// <param name="Name">The name of its file, without an extension.</param>
public sealed record Sheet(string Name, string Title, string[] Header, IEnumerable<object?[]> Rows)
{
    public static Sheet OfSettings(IReadOnlyDictionary<string, string> settings) =>
        new(
            "settings",
            "Settings used",
            ["setting", "value"],
            settings.Select(setting => new object?[] { setting.Key, setting.Value })
        );

    /// <summary>A cell as a person reads it.</summary>
    public static string Show(object? cell) =>
        cell switch
        {
            double number => double.IsFinite(number) ? number.ToString("#,0.######", CultureInfo.InvariantCulture) : "",
            DateOnly day => day.ToString("O", CultureInfo.InvariantCulture),
            bool flag => flag ? "yes" : "no",
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
        };
}
