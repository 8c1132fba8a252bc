using Microsoft.Data.Sqlite;
using RideGrains.Core;
using RideGrains.Grains.Storage;
using RideGrains.Silo.Sqlite;
using RideGrains.Silo.Stores;

namespace RideGrains.Silo.Tests.Sqlite;

public sealed class SqliteStoreTests : SqlStoreContract, IDisposable
{
    private static readonly GrainId Zone = GrainId.Create("zone", "3/4");

    private readonly ScratchFolder _folder = new();
    private SqliteStore? _store;

    [Fact]
    public void A_folder_in_use_is_refused()
    {
        Open();

        Assert.Contains("in use by another", Assert.Throws<BadInputException>(() => new SqliteStore(_folder.Root)).Message);
    }

    [Fact]
    public void A_file_that_is_no_database_is_refused_and_kept()
    {
        var path = _folder.Write(SqliteStore.FileName, "These are someone's notes, and they are not a database.");

        Assert.Contains("not a database", Assert.Throws<BadInputException>(Open).Message);
        Assert.StartsWith("These are", File.ReadAllText(path));
    }

    [Fact]
    public void A_later_format_is_refused()
    {
        using (var session = new SqliteSession(Path.Combine(_folder.Root, SqliteStore.FileName), SqliteOpenMode.ReadWriteCreate))
        {
            session.Execute("PRAGMA user_version = 2");
        }

        Assert.Contains("format 2", Assert.Throws<BadInputException>(Open).Message);
    }

    [Fact]
    public async Task A_full_disk_fails_the_write_and_the_store_goes_on()
    {
        var store = Open();
        var record = new StoredRecord<string>(new SqlGrainStorage(store), Zone, "s");
        await record.Save("small");
        await store.Execute("PRAGMA max_page_count = 20");

        await Assert.ThrowsAsync<IOException>(() => record.Save(new string('x', 1_000_000)));

        Assert.Equal("small", await record.Load());
        await record.Save("still small");
    }

    [Theory]
    [InlineData(0, "is empty")]
    [InlineData(50, "cut short")]
    [InlineData(4096, "cut short")]
    [InlineData(-4096, "cut short")]
    [InlineData(-1, "cut short")]
    public async Task An_empty_or_cut_store_is_refused_and_kept(int keptOrLostBytes, string message)
    {
        await new StoredRecord<string>(await Reopen(), Zone, "s").Save(new string('x', 50_000));
        _store!.Dispose();
        var path = Path.Combine(_folder.Root, SqliteStore.FileName);
        var whole = await File.ReadAllBytesAsync(path);
        var part = keptOrLostBytes < 0 ? whole[..^-keptOrLostBytes] : whole[..keptOrLostBytes];
        await File.WriteAllBytesAsync(path, part);

        Assert.Contains(message, Assert.Throws<BadInputException>(Open).Message);
        Assert.Equal(part, await File.ReadAllBytesAsync(path));
    }

    [Fact]
    public async Task Commits_reach_past_the_cache_of_the_drive()
    {
        var store = Open();

        // Only the writer's own connection shows its setting.
        Assert.Equal(1, await store.Execute("INSERT INTO probe SELECT 2, 'on' FROM pragma_fullfsync WHERE fullfsync = 1"));
    }

    public void Dispose()
    {
        _store?.Dispose();
        _folder.Dispose();
    }

    protected override Task Fill() => _store!.Execute("PRAGMA max_page_count = 1");

    private protected override Task<ISqlStore> ReopenSql() => Task.FromResult<ISqlStore>(Open());

    private SqliteStore Open()
    {
        _store?.Dispose();
        return _store = new SqliteStore(_folder.Root);
    }
}
