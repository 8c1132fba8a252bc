using System.Text.Json.Nodes;
using Orleans.Storage;
using RideGrains.Grains.Cabs;
using RideGrains.Grains.Storage;

namespace RideGrains.Grains.Tests.Storage;

/// <summary>During an upgrade a grain moves to a later build and back, and must lose nothing on the way.</summary>
public class UnknownFieldsTests
{
    private readonly OneRecord _store = new(
        $$$"""
        {"version": {{{Migrations.CurrentVersion}}}, "checksum": 1, "data": {
          "plan": {"id": "c", "seats": 3, "battery": {"percent": 80}, "passengers": [], "stops": [],
                   "anchor": {"place": {"point": {"lat": 1, "lon": 2}, "node": -1}, "time": "2026-03-02T12:00:00Z"} },
          "journalledAt": "2026-03-02T12:00:00Z",
          "pastRides": [{"ride": "a", "ending": "carried", "tip": 1}, {"ride": "b", "ending": "carried", "tip": 2}],
          "depot": "north"} }
        """
    );

    [Fact]
    public async Task A_later_builds_fields_outlast_this_ones_changes()
    {
        var record = new StoredRecord<CabRecord>(_store, default, "cab");
        var cab = (await record.Load())!;

        await record.Save(cab with { JournalledAt = null });
        await record.Save(cab with { JournalledAt = null, Plan = cab.Plan with { Seats = 4 }, PastRides = cab.PastRides[1..] });

        var data = _store.Json["data"]!;
        Assert.Equal("north", (string?)data["depot"]);
        Assert.Equal((4, 80), ((int)data["plan"]!["seats"]!, (int)data["plan"]!["battery"]!["percent"]!));
        Assert.Equal([("b", 2)], data["pastRides"]!.AsArray().Select(past => ((string)past!["ride"]!, (int)past["tip"]!)));
        Assert.Null(data["journalledAt"]);
    }

    [Fact]
    public async Task They_can_be_dropped_for_an_erasure()
    {
        var record = new StoredRecord<CabRecord>(_store, default, "cab");
        var cab = (await record.Load())!;

        record.DropUnknownFields();
        await record.Save(cab);

        Assert.Null(_store.Json["data"]!["depot"]);
    }

    private sealed class OneRecord(string json) : IGrainStorage
    {
        private BinaryData _bytes = new(json);

        public JsonNode Json => JsonNode.Parse(_bytes)!;

        public Task ReadStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
        {
            grainState.State = new StoredJson().Deserialize<T>(_bytes);
            return Task.CompletedTask;
        }

        public Task WriteStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
        {
            _bytes = new StoredJson().Serialize(grainState.State);
            return Task.CompletedTask;
        }

        public Task ClearStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState) =>
            throw new NotSupportedException();
    }
}
