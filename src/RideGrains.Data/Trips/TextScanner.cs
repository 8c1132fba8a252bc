namespace RideGrains.Data.Trips;

/// <summary>Takes pieces from the front of a short text.</summary>
internal ref struct TextScanner(ReadOnlySpan<char> text)
{
    public ReadOnlySpan<char> Rest { get; private set; } = text;

    /// <summary>Takes up to this many digits, and returns how many it took.</summary>
    public int TakeDigits(int most, out int value)
    {
        var count = 0;
        for (value = 0; count < most && count < Rest.Length && char.IsAsciiDigit(Rest[count]); count++)
        {
            value = value * 10 + Rest[count] - '0';
        }

        Rest = Rest[count..];
        return count;
    }

    /// <summary>Takes one of these characters, if it is next.</summary>
    public bool TakeOneOf(string characters)
    {
        var found = !Rest.IsEmpty && characters.Contains(Rest[0]);
        Rest = found ? Rest[1..] : Rest;
        return found;
    }

    /// <summary>Takes a word in any case, and the spaces before it, if it is next.</summary>
    public bool TakeWord(string word)
    {
        var found = Rest.TrimStart().StartsWith(word, StringComparison.OrdinalIgnoreCase);
        Rest = found ? Rest.TrimStart()[word.Length..] : Rest;
        return found;
    }

    public void Skip(string characters) => Rest = Rest.TrimStart(characters);
}
