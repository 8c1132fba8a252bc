using System.Text.Json.Nodes;
using RideGrains.Grains.Storage.Records;

namespace RideGrains.Grains.Storage;

/// <summary>
/// Format 2 counts corrections, caps a run's pay, and lets a cab recognise a late message about a ride it has lost.
/// </summary>
internal static class Version1To2
{
    public static void Apply(Type twin, JsonObject data)
    {
        switch (twin.Name)
        {
            case nameof(StoredRide):
                UpgradeRide(data);
                break;
            case nameof(StoredCab):
                UpgradeCab(data);
                break;
            case nameof(StoredZone):
                UpgradeEachTotals(data["days"]);
                break;
            case nameof(StoredPolicy):
                Rename(data, "unfiled", "unarchived");
                UpgradeEachTotals(data["today"]?["zones"]);
                UpgradeEachTotals(data["unarchived"]?["zones"]);
                break;
            case nameof(StoredDay):
                UpgradeEachTotals(data["zones"]);
                break;
            case nameof(StoredZoneReport):
                UpgradeTotals(data["totals"]!);
                break;
        }
    }

    private static void UpgradeRide(JsonObject ride)
    {
        Rename(ride, "ask", "request");
        Rename(ride, "claims", "claimCount");
        Rename(ride, "notice", "update");
        if (ride["update"] is JsonObject update)
        {
            UpgradeUpdate(update);
        }
    }

    private static void UpgradeCab(JsonObject cab)
    {
        Rename(cab, "farewells", "finalUpdates");
        Items(cab["finalUpdates"]).ForEach(UpgradeUpdate);

        // A finished pickup was a no-show. Its claim is unknown, and no ride grants number 0.
        Rename(cab, "done", "pastRides");
        foreach (var past in Items(cab["pastRides"]))
        {
            past["ending"] = (string?)past["kind"] == "pickup" ? "no_show" : "carried";
        }

        foreach (var passenger in Items(cab["plan"]!["passengers"]))
        {
            passenger["assignedAt"] = passenger["booking"]!["bookedAt"]!.DeepClone();
        }

        if (cab["plan"]!["run"] is JsonObject run)
        {
            UpgradeRun(run);
        }
    }

    /// <summary>What has been driven so far counts as planned.</summary>
    private static void UpgradeRun(JsonObject run)
    {
        var start = run["start"]!;
        var lastStop = run["lastStop"]!;
        run["lastTurn"] = lastStop.DeepClone();
        run["planned"] = new JsonObject
        {
            ["metres"] = Math.Max(0, (double)lastStop["odometerMetres"]! - (double)start["odometerMetres"]!),
            ["seconds"] = ((DateTimeOffset)lastStop["time"]! - (DateTimeOffset)start["time"]!).TotalSeconds,
        };
    }

    private static void UpgradeUpdate(JsonObject update) =>
        update["state"] = (string?)update["phase"] switch
        {
            "waiting" => "given_back",
            "completed" => "dropped_off",
            "cancelled" => "no_show",
            var same => same,
        };

    private static void UpgradeEachTotals(JsonNode? totalsByKey)
    {
        foreach (var (_, totals) in totalsByKey?.AsObject() ?? [])
        {
            UpgradeTotals(totals!);
        }
    }

    private static void UpgradeTotals(JsonNode totals) =>
        totals["entries"] = (long)totals["served"]! + (long)totals["cancelled"]! + (long)totals["rejected"]!;

    private static List<JsonObject> Items(JsonNode? array) => [.. array?.AsArray().OfType<JsonObject>() ?? []];

    private static void Rename(JsonObject record, string before, string after)
    {
        if (record.Remove(before, out var value))
        {
            record[after] = value;
        }
    }
}
