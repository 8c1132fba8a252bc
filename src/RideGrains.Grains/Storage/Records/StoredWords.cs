namespace RideGrains.Grains.Storage.Records;

/// <summary>The word under which each value of one of the model's enums is stored.</summary>
internal sealed class StoredWords<T>(params (T Value, string Word)[] words)
    where T : struct, Enum
{
    private readonly Dictionary<T, string> _words = words.ToDictionary();
    private readonly Dictionary<string, T> _values = words.ToDictionary(pair => pair.Word, pair => pair.Value);

    public string WordOf(T value) => _words[value];

    public T ValueOf(string word) =>
        _values.TryGetValue(word, out var value) ? value : throw new InvalidDataException($"'{word}' is no {typeof(T).Name}.");
}
