using ICSharpCode.SharpZipLib;
using ICSharpCode.SharpZipLib.BZip2;

namespace RideGrains.Data.Files;

/// <summary>
/// Unpacks bzip2. Parallel packers write several parts end to end, and the library alone would stop after the first.
/// It does not own the stream.
/// </summary>
internal sealed class Bzip2Stream(Stream packed) : ForwardStream
{
    private readonly BufferedInput _input = new(packed);
    private BZip2InputStream? _part;

    public override int Read(Span<byte> buffer)
    {
        try
        {
            var count = 0;
            while (count < buffer.Length && (_part is not null || _input.HasMore()))
            {
                _part ??= new BZip2InputStream(_input) { IsStreamOwner = false };
                var value = _part.ReadByte();
                if (value < 0)
                {
                    _part = null;
                }
                else
                {
                    buffer[count++] = (byte)value;
                }
            }

            return count;
        }
        catch (Exception error) when (error is SharpZipBaseException or IndexOutOfRangeException or EndOfStreamException)
        {
            throw new InvalidDataException("its bzip2 packing is damaged, or cut short.", error);
        }
    }

    /// <summary>The library reads byte by byte, and must be told of an end that comes too soon.</summary>
    private sealed class BufferedInput(Stream source) : ForwardStream
    {
        private readonly byte[] _buffer = new byte[64 * 1024];
        private int _next;
        private int _end;

        public bool HasMore()
        {
            if (_next == _end)
            {
                _next = 0;
                _end = source.Read(_buffer);
            }

            return _next < _end;
        }

        public override int ReadByte() => HasMore() ? _buffer[_next++] : throw new EndOfStreamException();

        public override int Read(Span<byte> buffer)
        {
            foreach (ref var value in buffer)
            {
                value = (byte)ReadByte();
            }

            return buffer.Length;
        }
    }
}
