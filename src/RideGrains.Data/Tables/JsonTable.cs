using System.Text.Json;
using RideGrains.Data.Files;

namespace RideGrains.Data.Tables;

/// <summary>JSON objects, one after another or in an array. Nested members are columns such as <c>pickup.lat</c>.</summary>
internal sealed class JsonTable : Table
{
    private const int SampleRows = 500;
    private const int MaxColumns = 1000;
    private const int MaxDepth = 16;

    private static readonly JsonDocumentOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = MaxDepth,
    };

    private readonly TextWindow _text;
    private readonly List<string> _names = [];
    private readonly Dictionary<string, int> _indexes = [];
    private readonly string?[] _cells = new string?[MaxColumns];

    public JsonTable(InputFile file, TableOptions options, TextWindow text, int start)
        : base(file, options)
    {
        _text = text;
        Columns = _names;
        Line = 1;
        if (TextLayout.FilledLines(text.Ahead[..start]).Any(above => !CommentLines.IsComment(above.Line)))
        {
            WarnOnce("the text above the first JSON object is ignored.");
        }

        text.Consume(start);
        Line = text.Line;
        LearnColumns(text.Ahead);
        if (_names.Count == 0)
        {
            throw Error($"expected a JSON object for each row, of at most {TextWindow.MaxRowLength} characters.");
        }
    }

    protected override string Layout => $"JSON, {_text.EncodingName}";

    public override ReadOnlySpan<char> this[int column] => column < 0 ? [] : CellSplitter.Trim(_cells[column]);

    /// <summary>The offset of the JSON in a text, past any comments and titles; null for other text.</summary>
    public static int? StartOf(ReadOnlyMemory<char> text, Column[] expected)
    {
        var isAfterTitle = false;
        foreach (var (offset, line) in TextLayout.FilledLines(text).Take(HeaderSearch.Rows))
        {
            if (StartsJson(text.Span[offset..]))
            {
                // A cell of separated text can hold JSON too.
                var isAfterHeader = isAfterTitle && TextLayout.Of(text[..offset], expected) is { First.KnownColumns: >= 2 };
                return isAfterHeader ? null : offset;
            }

            isAfterTitle |= !CommentLines.IsComment(line);
        }

        return null;
    }

    public override bool Advance()
    {
        SkipGap();
        var ahead = _text.Ahead;
        if (ahead.IsEmpty)
        {
            return false;
        }

        var rowLength = Parse(ahead);
        _text.Consume(rowLength);
        return true;
    }

    private static bool StartsJson(ReadOnlySpan<char> text)
    {
        var start = text.TrimStart();
        if (!start.StartsWith('['))
        {
            return start.StartsWith('{');
        }

        var firstItem = start[1..].TrimStart();
        return firstItem.StartsWith('{') || firstItem.StartsWith(']') || CommentLines.IsComment(firstItem);
    }

    /// <summary>The length of what stands between two rows, comments included.</summary>
    private static int GapLength(ReadOnlySpan<char> text)
    {
        const string Punctuation = "[], \t\r\n\uFEFF\u001A\u001E";
        var rest = text.TrimStart(Punctuation);
        while (CommentLines.IsComment(rest))
        {
            rest = rest[TextWindow.LineLength(rest)..].TrimStart(Punctuation);
        }

        return text.Length - rest.Length;
    }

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

    private void SkipGap()
    {
        _text.Consume(GapLength(_text.Ahead.Span));
        Line = _text.Line;
        while (_text.SkipNulBytes())
        {
            WarnOnce(TextWindow.NulWarning);
            _text.Consume(GapLength(_text.Ahead.Span));
            Line = _text.Line;
        }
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
