using RideGrains.Dispatch.Rides;
using RideGrains.Dispatch.Zones;
using RideGrains.Grains.Cabs;
using RideGrains.Grains.Storage;
using RideGrains.Grains.Storage.Records;

namespace RideGrains.Grains.Tests.Storage;

/// <summary>The stored format is made of its own types, so that no change to the model can alter it unnoticed.</summary>
public class StoredJsonTests
{
    [Fact]
    public void No_stored_type_holds_a_type_of_the_model()
    {
        var records = typeof(StoredRide).Namespace;
        var stored = typeof(StoredRide).Assembly.GetTypes().Where(type => type.Namespace == records && !type.IsNested);
        var held = stored.SelectMany(type => type.GetProperties()).SelectMany(property => Parts(property.PropertyType));

        Assert.Contains(typeof(StoredBooking), held);
        Assert.DoesNotContain(held, type =>
            type.Namespace!.StartsWith("RideGrains", StringComparison.Ordinal) && type.Namespace != records
        );
    }

    [Theory]
    [InlineData("waiting", PassengerState.GivenBack)]
    [InlineData("cancelled", PassengerState.NoShow)]
    [InlineData("completed", PassengerState.DroppedOff)]
    public void A_format_1_cab_still_owes_its_rides_their_last_updates(string phase, PassengerState state)
    {
        var json = $$$"""
            {"version": 1, "data": {
              "plan": {"id": "c", "seats": 3, "onDuty": false, "passengers": [], "stops": [], "revision": 7, "version": 4,
                "anchor": {"place": {"point": {"lat": 1, "lon": 2}, "node": -1}, "time": "2026-03-02T12:00:00Z"} },
              "farewells": [{"ride": "a", "claim": {"cab": "c", "number": 2}, "revision": 6,
                "phase": "{{{phase}}}", "stages": []}],
              "done": [{"ride": "absent", "kind": "pickup"}, {"ride": "b", "kind": "dropoff"}] } }
            """;

        var cab = new StoredJson().Deserialize<Envelope<CabRecord>>(new BinaryData(json)).Data!;

        Assert.Equal(
            ("a", state, 2),
            Assert.Single(cab.FinalUpdates.Select(update => (update.Ride, update.State, update.Claim.Number)))
        );
        Assert.Equal([RideEnding.NoShow, RideEnding.Carried], cab.PastRides.Select(past => past.Ending));
    }

    [Fact]
    public async Task A_record_of_a_later_format_is_refused_by_name()
    {
        var json = new StoredJson();
        var later = """{"version": 99, "data": {"rides": 5}}""";
        var storage = new MemoryStorage();
        var zone = GrainId.Create("zone", "0_0");
        var envelope = json.Deserialize<Envelope<JournalPage>>(new BinaryData(later));
        await storage.WriteStateAsync("page-0", zone, new GrainState<Envelope<JournalPage>>(envelope));

        var error = await Assert.ThrowsAsync<InvalidDataException>(async () =>
            await new StoredRecord<JournalPage>(storage, zone, "page-0").Load()
        );

        Assert.Contains("format 99", error.Message);
    }

    private static IEnumerable<Type> Parts(Type type) =>
        type.IsArray ? Parts(type.GetElementType()!) : type.GetGenericArguments().SelectMany(Parts).Append(type);
}
