namespace RideGrains.Dispatch.Rides;

/// <summary>
/// The rules for a booking's own text. A check says what is wrong, as the end of a sentence about the field, or gives null.
/// </summary>
public static class BookingText
{
    public const int MaxReferenceLength = 128;
    public const int MaxNoteLength = 500;

    public static string? ProblemWithReference(string? reference) => ProblemWith(reference, MaxReferenceLength);

    /// <summary>A note may have line breaks and tabs.</summary>
    public static string? ProblemWithNote(string? note) =>
        ProblemWith(note?.Replace('\r', ' ').Replace('\n', ' ').Replace('\t', ' '), MaxNoteLength);

    /// <summary>A form sends a field that was left blank as empty text.</summary>
    public static string? NullIfEmpty(string? text) => text is "" ? null : text;

    private static string? ProblemWith(string? text, int maxLength)
    {
        if (text?.Length > maxLength)
        {
            return $"must have at most {maxLength} characters";
        }

        return Identifier.IsPrintable(text) ? null : "must hold printable characters only";
    }
}
