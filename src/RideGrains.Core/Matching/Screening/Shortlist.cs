namespace RideGrains.Core.Matching.Screening;

/// <summary>Keeps the first few of all items added, in their sort order.</summary>
internal sealed class Shortlist<T>(int capacity)
    where T : struct, IComparable<T>
{
    private readonly T[] _items = new T[capacity];
    private int _count;

    public ReadOnlySpan<T> Items => _items.AsSpan(0, _count);

    /// <summary>The item that a newcomer must beat, or null while there is room.</summary>
    public T? Last => _count < capacity ? null : _items[^1];

    public void Clear() => _count = 0;

    public void Add(T item)
    {
        if (_count == capacity && item.CompareTo(_items[^1]) >= 0)
        {
            return;
        }

        _count = Math.Min(capacity, _count + 1);
        var place = _count - 1;
        for (; place > 0 && item.CompareTo(_items[place - 1]) < 0; place--)
        {
            _items[place] = _items[place - 1];
        }

        _items[place] = item;
    }
}
