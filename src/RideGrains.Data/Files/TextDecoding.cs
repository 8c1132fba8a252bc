using System.Text;

namespace RideGrains.Data.Files;

/// <summary>Turns bytes into text: by the byte-order mark, else by the stated encoding, else by what the bytes look like.</summary>
public static class TextDecoding
{
    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>The encoding of this name, such as <c>shift_jis</c>, or null.</summary>
    public static Encoding? Named(string name) =>
        CodePagesEncodingProvider.Instance.GetEncoding(name)
        ?? (name.ToUpperInvariant() is "LATIN1" or "LATIN-1" ? Encoding.Latin1 : null)
        ?? Array
            .Find(Encoding.GetEncodings(), known => known.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?.GetEncoding();

    /// <param name="onLegacyByte">Called for each byte that is not UTF-8, and so is read as Windows-1252.</param>
    public static StreamReader Open(InputStream content, Encoding? stated = null, Action? onLegacyByte = null)
    {
        var guess = stated
            ?? content.Head switch
            {
                [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
                [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
                _ => Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new LegacyFallback(onLegacyByte)),
            };
        return new StreamReader(content, guess, detectEncodingFromByteOrderMarks: true, bufferSize: 32 * 1024);
    }

    private sealed class LegacyFallback(Action? used) : DecoderFallback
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
                (_text, _next) = (Windows1252.GetString(bytesUnknown), 0);
                return true;
            }

            public override char GetNextChar() => _next < _text.Length ? _text[_next++] : '\0';

            public override bool MovePrevious() => _next > 0 && --_next >= 0;
        }
    }
}
