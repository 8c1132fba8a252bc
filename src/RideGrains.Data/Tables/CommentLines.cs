namespace RideGrains.Data.Tables;

/// <summary>Lines that people put around rows: comments, and the code fences of Markdown.</summary>
internal static class CommentLines
{
    public static bool IsComment(ReadOnlySpan<char> line) =>
        line.TrimStart() is ['#', ..] or ['/', '/' or '*', ..] or ['-', '-', ..] or ['`', '`', '`', ..] or ['~', '~', '~', ..];
}
