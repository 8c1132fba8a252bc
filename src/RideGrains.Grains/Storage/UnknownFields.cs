using System.Text.Json.Nodes;

namespace RideGrains.Grains.Storage;

/// <summary>What a later build has added to a record. It is put back whenever this build writes the record.</summary>
/// <param name="stored">The record as it was read.</param>
/// <param name="known">The same record, written with only the fields that this build knows.</param>
internal sealed class UnknownFields(JsonObject stored, JsonObject known)
{
    /// <summary>
    /// An object keeps its unknown fields for as long as it exists. An item of a list has no name to be known by, so it keeps
    /// them only while it is unchanged.
    /// </summary>
    public void AddTo(JsonNode record) => Restore(record, stored, known);

    private static void Restore(JsonNode? target, JsonNode? stored, JsonNode? known)
    {
        if (target is JsonObject targetFields && stored is JsonObject storedFields && known is JsonObject knownFields)
        {
            RestoreFields(targetFields, storedFields, knownFields);
        }
        else if (target is JsonArray targetItems && stored is JsonArray storedItems && known is JsonArray knownItems)
        {
            RestoreItems(targetItems, storedItems, knownItems);
        }
    }

    private static void RestoreFields(JsonObject target, JsonObject stored, JsonObject known)
    {
        foreach (var (name, value) in stored)
        {
            if (known.ContainsKey(name))
            {
                Restore(target[name], value, known[name]);
            }
            else
            {
                target.TryAdd(name, value?.DeepClone());
            }
        }
    }

    private static void RestoreItems(JsonArray target, JsonArray stored, JsonArray known)
    {
        var unmatched = Enumerable.Range(0, known.Count).ToList();
        foreach (var item in target)
        {
            var match = unmatched.FindIndex(index => JsonNode.DeepEquals(item, known[index]));
            if (match >= 0)
            {
                Restore(item, stored[unmatched[match]], known[unmatched[match]]);
                unmatched.RemoveAt(match);
            }
        }
    }
}
