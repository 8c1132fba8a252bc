using System.Text;

namespace RideGrains.Data.Files;

/// <summary>Turns bytes into text: by the byte-order mark, else by the stated encoding, else by their look.</summary>
public static class TextDecoding
{
    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>The encoding of this name, such as <c>shift_jis</c>, or null.</summary>
    public static Encoding? Named(string name)
    {
        if (name.ToUpperInvariant() is "LATIN1" or "LATIN-1")
        {
            return Encoding.Latin1;
        }

        var builtIn = Array.Find(Encoding.GetEncodings(), known => known.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? builtIn?.GetEncoding();
    }

    /// <param name="onNotUtf8">Called for each byte that is not UTF-8, and so is read as Windows-1252.</param>
    internal static StreamReader Open(InputStream content, Encoding? stated = null, Action? onNotUtf8 = null)
    {
        var encoding = stated ?? Guess(content.Head, onNotUtf8);
        return new StreamReader(content, encoding, detectEncodingFromByteOrderMarks: true, bufferSize: 32 * 1024);
    }

    // In UTF-16, every other byte of a Latin text is zero.
    private static Encoding Guess(byte[] head, Action? onNotUtf8) =>
        head switch
        {
            [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new Windows1252Fallback(onNotUtf8)),
        };

    private sealed class Windows1252Fallback(Action? used) : DecoderFallback
    {
        public override int MaxCharCount => 1;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer(used);

        private sealed class Buffer(Action? used) : DecoderFallbackBuffer
        {
            private string _text = "";
            private int _next;

            public override int Remaining => _text.Length - _next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                used?.Invoke();
                _text = Windows1252.GetString(bytesUnknown);
                _next = 0;
                return true;
            }

            public override char GetNextChar() => _next < _text.Length ? _text[_next++] : '\0';

            public override bool MovePrevious()
            {
                if (_next == 0)
                {
                    return false;
                }

                _next--;
                return true;
            }
        }
    }
}
