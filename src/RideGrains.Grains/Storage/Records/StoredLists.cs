namespace RideGrains.Grains.Storage.Records;

/// <summary>An empty list is left out of a stored record.</summary>
internal static class StoredLists
{
    public static T[]? ToStored<T>(this T[] items) => items.Length == 0 ? null : items;

    public static TStored[]? ToStored<T, TStored>(this T[] items, Converter<T, TStored> convert) =>
        items.Length == 0 ? null : Array.ConvertAll(items, convert);

    public static T[] ToModels<TStored, T>(this TStored[]? items, Converter<TStored, T> convert) =>
        items is null ? [] : Array.ConvertAll(items, convert);
}
