using System.Buffers;
using System.Text;

namespace RideGrains.Dispatch;

/// <summary>The rule for ride and cab ids. Any printable text is allowed, and stays text everywhere.</summary>
public static class Identifier
{
    public const int MaxLength = 128;

    /// <summary>What is wrong with an id, as the end of a sentence about it, or null.</summary>
    public static string? ProblemWith(string? id) =>
        id switch
        {
            null or "" => "must not be empty",
            { Length: > MaxLength } => $"must have at most {MaxLength} characters",
            "." or ".." => "must not be '.' or '..', which a URL cannot carry",
            _ when id.AsSpan().Trim().Length != id.Length => "must not start or end with white space",
            _ when !IsPrintable(id) => "must hold printable characters only",
            _ => null,
        };

    internal static bool IsPrintable(ReadOnlySpan<char> text)
    {
        while (!text.IsEmpty)
        {
            if (Rune.DecodeFromUtf16(text, out var rune, out var length) != OperationStatus.Done || Rune.IsControl(rune))
            {
                return false;
            }

            text = text[length..];
        }

        return true;
    }
}
