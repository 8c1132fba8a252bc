using System.Text.Json;
using RideGrains.Data.Files;

namespace RideGrains.Data.Tables;

/// <summary>JSON objects, one after another or in an array. Nested members are columns such as <c>pickup.lat</c>.</summary>
internal sealed class JsonTable : Table
{
    private const int SampleRows = 500;
    private const int MaxColumns = 1000;
    private const int MaxDepth = 16;

    private static readonly JsonDocumentOptions Lenient = new() { AllowTrailingCommas = true, MaxDepth = MaxDepth };

    private readonly TextWindow _text;
    private readonly List<string> _names = [];
    private readonly Dictionary<string, int> _indexes = [];
    private readonly string?[] _cells = new string?[MaxColumns];

    public JsonTable(InputFile file, TableOptions options, TextWindow text)
        : base(file, options)
    {
        _text = text;
        Columns = _names;
        Line = 1;
        LearnColumns(text.Ahead);
        if (_names.Count == 0)
        {
            throw Error($"expected a JSON object for each row, of at most {TextWindow.MaxRowLength} characters.");
        }
    }

    protected override string Layout => $"JSON, {_text.EncodingName}";

    public override ReadOnlySpan<char> this[int column] => column < 0 ? [] : CellSplitter.Trim(_cells[column]);

    public static bool Recognises(ReadOnlySpan<char> text)
    {
        var start = text.TrimStart();
        if (!start.StartsWith('['))
        {
            return start.StartsWith('{');
        }

        var firstItem = start[1..].TrimStart();
        return firstItem.StartsWith('{') || firstItem.StartsWith(']');
    }

    public override bool Advance()
    {
        _text.Consume(GapLength(_text.Ahead.Span));
        Line = _text.Line;
        var ahead = _text.Ahead;
        if (ahead.IsEmpty)
        {
            return false;
        }

        var rowLength = Parse(ahead);
        _text.Consume(rowLength);
        return true;
    }

    /// <summary>The length of what stands between two rows.</summary>
    private static int GapLength(ReadOnlySpan<char> text) => text.Length - text.TrimStart("[], \t\r\n\uFEFF\u001A\u001E").Length;

    /// <summary>The length of the object that starts a text, by its brackets, or 0.</summary>
    private static int ObjectLength(ReadOnlySpan<char> text)
    {
        if (!text.StartsWith('{'))
        {
            return 0;
        }

        var depth = 0;
        var inString = false;
        for (var at = 0; at < text.Length && depth <= MaxDepth; at++)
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
                case '}' when !inString && depth == 1:
                    return at + 1;
                case '}' when !inString:
                    depth--;
                    break;
            }
        }

        return 0;
    }

    // Exports leave out empty members, so no single row names all the columns.
    private void LearnColumns(ReadOnlyMemory<char> sample)
    {
        for (var row = 0; row < SampleRows; row++)
        {
            sample = sample[GapLength(sample.Span)..];
            if (sample.IsEmpty)
            {
                return;
            }

            var rowLength = Parse(sample);
            sample = sample[rowLength..];
        }
    }

    /// <summary>Reads the row that starts a text, and returns its length. A bad one costs only its first line.</summary>
    private int Parse(ReadOnlyMemory<char> text)
    {
        Array.Clear(_cells, 0, _names.Count);
        var length = ObjectLength(text.Span);
        var isSound = length > 0 && TryStore(text[..length]);
        Damage = isSound ? null : RowDamage.Json;
        return isSound ? length : TextWindow.LineLength(text.Span);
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

    /// <summary>False when the row has a name twice.</summary>
    private bool TryStore(JsonElement value, string name)
    {
        if (value.ValueKind == JsonValueKind.Object)
        {
            return value
                .EnumerateObject()
                .All(member => TryStore(member.Value, name == "" ? member.Name : $"{name}.{member.Name}"));
        }

        var column = FindOrAddColumn(name);
        var isFirstValue = _cells[column] is null;
        _cells[column] = value.ValueKind switch
        {
            JsonValueKind.String => value.GetString(),
            JsonValueKind.Null => "",
            _ => value.GetRawText(),
        };
        return isFirstValue;
    }

    private int FindOrAddColumn(string name)
    {
        if (_indexes.TryGetValue(name, out var index))
        {
            return index;
        }

        if (_names.Count == MaxColumns)
        {
            throw Error($"the rows have more than the limit of {MaxColumns} names.");
        }

        _indexes.Add(name, _names.Count);
        _names.Add(name);
        return _names.Count - 1;
    }
}
