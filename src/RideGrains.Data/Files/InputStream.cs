using RideGrains.Core;

namespace RideGrains.Data.Files;

/// <summary>A forward-only stream whose start can be looked at first, and whose faults are bad input.</summary>
internal sealed class InputStream : ForwardStream
{
    private const int HeadBytes = 64 * 1024;

    private readonly Stream _inner;
    private readonly string _name;
    private readonly Action<long>? _check;
    private long _position;
    private long _fetched;

    /// <param name="check">Sees the count of bytes so far after each read, and throws when it is too high.</param>
    public InputStream(Stream inner, string name, Action<long>? check = null)
    {
        _inner = inner;
        _name = name;
        _check = check;
        var head = new byte[HeadBytes];
        var headLength = Fetch(head);
        Head = head[..headLength];
    }

    /// <summary>The first 64 KiB. Looking at them consumes nothing.</summary>
    public byte[] Head { get; }

    public override long Position => _position;

    public override int Read(Span<byte> buffer)
    {
        var count = (int)Math.Clamp(Head.Length - _position, 0, buffer.Length);
        if (count > 0)
        {
            Head.AsSpan((int)_position, count).CopyTo(buffer);
        }
        else if (Head.Length == HeadBytes)
        {
            count = Fetch(buffer);
        }

        _position += count;
        return count;
    }

    private int Fetch(Span<byte> buffer)
    {
        try
        {
            var count = _inner.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
            _fetched += count;
            _check?.Invoke(_fetched);
            return count;
        }
        catch (Exception error) when (error is IOException or InvalidDataException)
        {
            throw new BadInputException($"{_name} cannot be read: {error.Message}", error);
        }
    }
}
