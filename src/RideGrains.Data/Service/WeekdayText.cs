using System.Text.Json;
using RideGrains.Core;
using RideGrains.Data.Tables;

namespace RideGrains.Data.Service;

/// <summary>Reads days of the week in English: <c>"mon-fri"</c>, <c>"Sat, Sun"</c> or <c>["friday", "saturday"]</c>.</summary>
internal static class WeekdayText
{
    private const int DaysInWeek = 7;

    public static DayOfWeek[] Parse(JsonElement days)
    {
        DayOfWeek[] named = [.. days.Items().SelectMany(item => item.ToString().Split(',')).SelectMany(ParseRange).Distinct()];
        return named.Length > 0 ? named : throw new BadInputException("days is empty. Leave it out for every day.");
    }

    /// <summary>A range may pass the end of the week, as <c>fri-mon</c> does.</summary>
    private static IEnumerable<DayOfWeek> ParseRange(string text)
    {
        var ends = text.Split(['-', '–'], 2, StringSplitOptions.TrimEntries);
        var first = (int)ParseDay(ends[0]);
        var count = ((int)ParseDay(ends[^1]) - first + DaysInWeek) % DaysInWeek + 1;
        return Enumerable.Range(first, count).Select(day => (DayOfWeek)(day % DaysInWeek));
    }

    private static DayOfWeek ParseDay(string text)
    {
        var matching = Enum.GetValues<DayOfWeek>().Where(day => $"{day}".StartsWith(text, StringComparison.OrdinalIgnoreCase));
        return text.Length >= 2 && matching.ToList() is [var only]
            ? only
            : throw new BadInputException($"'{Table.Excerpt(text)}' is no day of the week. Write days such as \"mon-fri, sun\".");
    }
}
