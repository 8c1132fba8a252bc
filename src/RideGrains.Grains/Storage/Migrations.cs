using System.Text.Json.Nodes;

namespace RideGrains.Grains.Storage;

/// <summary>
/// Brings a stored record of an earlier format up to date as it is read; the next write stores it so. To change the format, add
/// a step here and a store in the new format to the tests' fixtures.
/// </summary>
internal static class Migrations
{
    /// <summary>Step n turns format n + 1 into the next. It gets the type of the stored twin and the record's data.</summary>
    private static readonly Action<Type, JsonObject>[] Steps = [Version1To2.Apply];

    public static int CurrentVersion => Steps.Length + 1;

    public static JsonObject Upgraded(Type twin, JsonObject data, int version)
    {
        foreach (var step in Steps[(version - 1)..])
        {
            step(twin, data);
        }

        return data;
    }
}
