using System.Net;
using RideGrains.Configuration;
using RideGrains.Silo.Postgres;

namespace RideGrains.Silo.Tests.Postgres;

/// <summary>The rules of Orleans' <see cref="IMembershipTable"/>, on which its membership protocol rests.</summary>
public sealed class PostgresMembershipTests(SharedPostgres postgres)
{
    private static readonly DateTime Noon = new(2026, 3, 1, 12, 0, 0, DateTimeKind.Utc);

    [Fact]
    public async Task Of_silos_that_read_the_same_version_exactly_one_changes_the_table()
    {
        using var store = await Connect();
        var table = store.Membership;
        var next = (await table.ReadAll()).Version.Next();

        var joined = await Task.WhenAll(Enumerable.Range(1, 6).Select(port => table.InsertRow(Silo(port), next)));

        Assert.Single(joined, isIn => isIn);
        var after = await table.ReadAll();
        var member = Assert.Single(after.Members).Item1;
        Assert.False(await table.InsertRow(member, after.Version.Next()));
        Assert.False(await table.UpdateRow(Silo(99), after.Version.VersionEtag, after.Version.Next()));
        Assert.False(await table.UpdateRow(member, next.VersionEtag, next));
        Assert.Equal(1, (await table.ReadAll()).Version.Version);
    }

    [Fact]
    public async Task A_heartbeat_neither_blocks_a_vote_nor_is_undone_by_it()
    {
        using var store = await Connect();
        var table = store.Membership;
        await table.InsertRow(Silo(1), (await table.ReadAll()).Version.Next());
        var read = await table.ReadRow(Silo(1).SiloAddress);
        var (suspect, etag) = read.Members[0];
        suspect.AddSuspector(Silo(2).SiloAddress, Noon.AddSeconds(5));

        await table.UpdateIAmAlive(new MembershipEntry { SiloAddress = suspect.SiloAddress, IAmAliveTime = Noon.AddSeconds(9) });

        Assert.True(await table.UpdateRow(suspect, etag, read.Version.Next()));
        var stored = (await table.ReadAll()).Members[0].Item1;
        Assert.Equal(Noon.AddSeconds(9), stored.IAmAliveTime);
        Assert.Equal([Tuple.Create(Silo(2).SiloAddress, Noon.AddSeconds(5))], stored.SuspectTimes);
    }

    [Fact]
    public async Task Only_silos_that_are_long_dead_are_cleaned_up()
    {
        using var store = await Connect();
        var table = store.Membership;
        var justEvicted = Silo(3, SiloStatus.Dead);
        justEvicted.AddSuspector(Silo(1).SiloAddress, Noon.AddHours(2));
        foreach (var silo in (MembershipEntry[])[Silo(1), Silo(2, SiloStatus.Dead), justEvicted])
        {
            await table.InsertRow(silo, (await table.ReadAll()).Version.Next());
        }

        await table.CleanupDefunctSiloEntries(Noon.AddHours(1));

        Assert.Equal([1, 3], (await table.ReadAll()).Members.Select(member => member.Item1.SiloAddress.Endpoint.Port).Order());
    }

    private static MembershipEntry Silo(int port, SiloStatus status = SiloStatus.Active) =>
        new()
        {
            SiloAddress = SiloAddress.New(IPAddress.Loopback, port, generation: 7),
            Status = status,
            StartTime = Noon,
            IAmAliveTime = Noon,
        };

    private async Task<PostgresStore> Connect() =>
        await PostgresStore.Connect(new ClusterSettings { Postgres = await postgres.NewSchema() }, _ => { }, default);
}
