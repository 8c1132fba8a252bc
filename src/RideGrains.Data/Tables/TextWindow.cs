using RideGrains.Core;
using RideGrains.Data.Files;

namespace RideGrains.Data.Tables;

/// <summary>A view that slides over a text of any size, and always shows at least one whole row.</summary>
internal sealed class TextWindow
{
    public const int MaxRowLength = 250_000;
    public const string NulWarning = "NUL bytes before a row are ignored, here and below. Something may have been lost there.";

    private readonly char[] _buffer = new char[2 * MaxRowLength];
    private readonly StreamReader _reader;
    private readonly string _name;
    private int _start;
    private int _end;
    private bool _exhausted;
    private bool _isWindows1252;

    public TextWindow(InputFile file, TableOptions options)
    {
        _name = file.Name;
        _reader = TextDecoding.Open(file.Content, options.Encoding, () =>
        {
            if (!_isWindows1252)
            {
                _isWindows1252 = true;
                var advice = "If names look wrong, give --encoding.";
                options.Warn?.Invoke($"{_name} is not UTF-8, and is read as Windows-1252. {advice}");
            }
        });
    }

    /// <summary>The line on which <see cref="Ahead"/> starts.</summary>
    public long Line { get; private set; } = 1;

    public string EncodingName => _isWindows1252 ? "windows-1252" : _reader.CurrentEncoding.WebName;

    /// <summary>The rest of the text, or more than the longest row of it. It is valid until the next move.</summary>
    public ReadOnlyMemory<char> Ahead
    {
        get
        {
            if (!_exhausted && _end - _start < MaxRowLength + 4)
            {
                _buffer.AsSpan(_start.._end).CopyTo(_buffer);
                _end -= _start;
                _start = 0;
                _end += _reader.ReadBlock(_buffer.AsSpan(_end));
                _exhausted = _end < _buffer.Length;
            }

            return _buffer.AsMemory(_start.._end);
        }
    }

    /// <summary>The length of the first line with its end, which is CR, LF or both.</summary>
    public static int LineLength(ReadOnlySpan<char> text)
    {
        var end = text.IndexOfAny('\r', '\n');
        return end < 0 ? text.Length : end + LineEndLength(text[end..]);
    }

    /// <summary>The length of the line end that starts a text. Some Windows programs double its CR.</summary>
    public static int LineEndLength(ReadOnlySpan<char> text) =>
        text switch
        {
            ['\r', '\n', ..] => 2,
            ['\r', '\r', '\n', ..] => 3,
            ['\r' or '\n', ..] => 1,
            _ => 0,
        };

    /// <summary>Moves past NUL bytes, such as a crash leaves where rows should be. False when none is next.</summary>
    public bool SkipNulBytes()
    {
        var ahead = Ahead.Span;
        var count = ahead.Length - ahead.TrimStart('\0').Length;
        _start += count;
        return count > 0;
    }

    /// <summary>Moves past a row or a gap, counting its lines.</summary>
    public void Consume(int length)
    {
        var passed = _buffer.AsSpan(_start, length);
        if (length > MaxRowLength)
        {
            throw new BadInputException($"{_name}, line {Line} is longer than the limit of {MaxRowLength} characters.");
        }

        var lineEnd = passed.IndexOfAny('\r', '\n');
        while (lineEnd >= 0)
        {
            Line++;
            var nextLine = lineEnd + LineEndLength(passed[lineEnd..]);
            passed = passed[nextLine..];
            lineEnd = passed.IndexOfAny('\r', '\n');
        }

        _start += length;
    }
}
