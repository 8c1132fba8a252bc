namespace RideGrains.Data.Service;

internal static class Spacing
{
    /// <summary>The text on one line, with single spaces between its words.</summary>
    public static string Collapsed(string text) =>
        string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
}
