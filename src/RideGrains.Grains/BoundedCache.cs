using System.Collections.Concurrent;

namespace RideGrains.Grains;

/// <summary>Keeps values that can be made again. When it is full it starts afresh, as callers choose the keys.</summary>
internal sealed class BoundedCache<T>(Func<string, T> make)
{
    private const int MostKept = 10_000;

    private readonly ConcurrentDictionary<string, T> _values = [];

    public T Get(string key)
    {
        if (_values.TryGetValue(key, out var value))
        {
            return value;
        }

        if (_values.Count >= MostKept)
        {
            _values.Clear();
        }

        return _values.GetOrAdd(key, make);
    }

    public void Remove(string key) => _values.TryRemove(key, out _);
}
