using Orleans.Storage;
using RideGrains.Grains.Storage;

namespace RideGrains.Silo.Tests;

/// <summary>What the grains rely on in every store.</summary>
public abstract class StorageContract
{
    private static readonly GrainId Grain = GrainId.Create("ride", "r1");

    /// <summary>Each call ends whatever served the call before, and opens the same data again.</summary>
    protected abstract Task<IGrainStorage> Reopen();

    /// <summary>Leaves the open store no room for a new record.</summary>
    protected abstract Task Fill();

    [Fact]
    public async Task Any_printable_id_and_state_name_keep_their_own_record_across_a_restart()
    {
        string[] ids =
        [
            "a",
            "A",
            "a/b",
            "a/b/c",
            "=1+1",
            "<b>x</b>",
            "'; DROP TABLE state;--",
            "{x}*",
            "1",
            "01",
            "é",
            "e\u0301",
            "🚕",
        ];
        var keys = (
            from id in ids
            from name in (string[])["c", "b/c"]
            select (Id: GrainId.Create("ride", id), Name: name)
        ).ToArray();
        var storage = await Reopen();
        await Task.WhenAll(keys.Select(key => new StoredRecord<string>(storage, key.Id, key.Name).Save($"{key}")));

        storage = await Reopen();

        foreach (var key in keys)
        {
            Assert.Equal($"{key}", await new StoredRecord<string>(storage, key.Id, key.Name).Load());
        }
    }

    [Fact]
    public async Task Of_many_writers_who_read_the_same_record_exactly_one_wins()
    {
        var storage = await Reopen();
        foreach (var round in (string[])["first", "replacement"])
        {
            var writers = Enumerable.Range(0, 20).Select(_ => new StoredRecord<string>(storage, Grain, "s")).ToArray();
            await Task.WhenAll(writers.Select(writer => writer.Load().AsTask()));

            var errors = await Task.WhenAll(
                writers.Select(async (writer, i) => await Record.ExceptionAsync(() => writer.Save($"{round} {i}")))
            );

            Assert.Equal(19, errors.OfType<InconsistentStateException>().Count());
            Assert.Equal($"{round} {Array.IndexOf(errors, null)}", await new StoredRecord<string>(storage, Grain, "s").Load());
        }
    }

    [Fact]
    public async Task A_full_store_deletes_among_the_writes_that_it_refuses()
    {
        var storage = await Reopen();
        StoredRecord<string> Ride(string id) => new(storage, GrainId.Create("ride", id), "s");
        var old = Enumerable.Range(0, 30).Select(number => Ride($"old {number}")).ToArray();
        await Task.WhenAll(old.Select(ride => ride.Save("small")));
        await Fill();

        var tooLarge = new string('x', 200_000);
        var attempts = old.Select((ride, number) => (Write: Ride($"new {number}").Save(tooLarge), Delete: ride.Delete()))
            .ToList();

        await Task.WhenAll(attempts.Select(attempt => attempt.Delete));
        foreach (var (number, attempt) in attempts.Index())
        {
            await Assert.ThrowsAnyAsync<Exception>(() => attempt.Write);
            Assert.Null(await Ride($"old {number}").Load());
        }
    }

    [Fact]
    public async Task A_stale_writer_neither_deletes_nor_revives_a_record()
    {
        var storage = await Reopen();
        StoredRecord<string> owner = new(storage, Grain, "s"),
            deleter = new(storage, Grain, "s"),
            reviver = new(storage, Grain, "s");
        await owner.Save("one");
        await deleter.Load();
        await owner.Save("two");
        await reviver.Load();

        await Assert.ThrowsAsync<InconsistentStateException>(deleter.Delete);
        await owner.Delete();
        await Assert.ThrowsAsync<InconsistentStateException>(() => reviver.Save("three"));

        Assert.Null(await owner.Load());
        Assert.Equal("four", await owner.Save("four"));
    }
}
