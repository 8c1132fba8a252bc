using System.Text.Json;
using RideGrains.Data.Files;

namespace RideGrains.Data.Tables;

/// <summary>JSON objects, one after another or in an array. Members of nested objects are columns such as <c>pickup.lat</c>.</summary>
internal sealed class JsonTable : Table
{
    private const int SampleRows = 500;
    private const int MaxColumns = 1000;
    private const int MaxDepth = 16;

    private static readonly JsonDocumentOptions Lenient = new() { AllowTrailingCommas = true, MaxDepth = MaxDepth };

    private readonly TextWindow _text;
    private readonly List<string> _names = [];
    private readonly Dictionary<string, int> _positions = [];
    private readonly string?[] _cells = new string?[MaxColumns];

    public JsonTable(InputFile file, TableOptions options, TextWindow text)
        : base(file, options)
    {
        (_text, Columns, Line) = (text, _names, 1);

        // Exports leave out empty members, so no single row names all the columns.
        var sample = text.Ahead;
        for (var row = 0; row < SampleRows && (sample = sample[GapLength(sample.Span)..]) is { IsEmpty: false }; row++)
        {
            sample = sample[Parse(sample)..];
        }

        if (_names.Count == 0)
        {
            throw Error($"expected a JSON object for each row, of at most {TextWindow.MaxRowLength} characters.");
        }
    }

    protected override string Layout => $"JSON, {_text.EncodingName}";

    public override ReadOnlySpan<char> this[int column] => column < 0 ? [] : CellSplitter.Trim(_cells[column]);

    public static bool Recognises(ReadOnlySpan<char> text) =>
        text.TrimStart() is var start
        && (start is ['{', ..] || (start is ['[', ..] && start[1..].TrimStart() is ['{' or ']', ..]));

    public override bool Advance()
    {
        _text.Consume(GapLength(_text.Ahead.Span));
        Line = _text.Line;
        var ahead = _text.Ahead;
        _text.Consume(ahead.IsEmpty ? 0 : Parse(ahead));
        return !ahead.IsEmpty;
    }

    private static int GapLength(ReadOnlySpan<char> text) => text.Length - text.TrimStart("[], \t\r\n\uFEFF\u001A\u001E").Length;

    /// <summary>The length of the object that starts a text, by its brackets, or 0.</summary>
    private static int ObjectLength(ReadOnlySpan<char> text)
    {
        var (depth, inString) = (0, false);
        for (var at = 0; at < text.Length && text[0] == '{' && depth <= MaxDepth; at++)
        {
            switch (text[at])
            {
                case '\r' or '\n' when inString:
                    return 0;
                case '\\':
                    at++;
                    break;
                case '"':
                    inString = !inString;
                    break;
                case '{' when !inString:
                    depth++;
                    break;
                case '}' when !inString && --depth == 0:
                    return at + 1;
            }
        }

        return 0;
    }

    /// <summary>Reads the row that starts a text, and returns its length. A bad one costs only its first line.</summary>
    private int Parse(ReadOnlyMemory<char> text)
    {
        Array.Clear(_cells, 0, _names.Count);
        var length = ObjectLength(text.Span);
        Damage = length > 0 && TryStore(text[..length]) ? null : RowDamage.Json;
        return Damage is null ? length : TextWindow.LineLength(text.Span);
    }

    private bool TryStore(ReadOnlyMemory<char> json)
    {
        try
        {
            using var document = JsonDocument.Parse(json, Lenient);
            return TryStore(document.RootElement, "");
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            return false;
        }
    }

    private bool TryStore(JsonElement value, string name)
    {
        if (value.ValueKind == JsonValueKind.Object)
        {
            return value
                .EnumerateObject()
                .All(member => TryStore(member.Value, name == "" ? member.Name : $"{name}.{member.Name}"));
        }

        if (_positions.TryAdd(name, _names.Count))
        {
            _names.Add(
                _names.Count < MaxColumns ? name : throw Error($"the rows have more than the limit of {MaxColumns} names.")
            );
        }

        ref var cell = ref _cells[_positions[name]];
        var isNew = cell is null;
        cell = value.ValueKind is JsonValueKind.String or JsonValueKind.Null ? value.GetString() ?? "" : value.GetRawText();
        return isNew;
    }
}
