using RideGrains.Core;
using RideGrains.Grains.Storage;
using RideGrains.Ledger.Sql;
using RideGrains.Silo.Sqlite;
using RideGrains.Silo.Stores;

namespace RideGrains.Silo.Tests.Sqlite;

public sealed class SqliteBackupTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    private string Data => Path.Combine(_folder.Root, "data");

    private string Backup => Path.Combine(_folder.Root, "backup");

    [Fact]
    public async Task A_backup_of_a_store_in_use_opens_with_its_records()
    {
        using var store = new SqliteStore(Data);
        await RecordIn(store).Save("kept");

        SqliteBackup.Make(Data, Backup);

        using var restored = new SqliteStore(Backup);
        Assert.Equal("kept", await RecordIn(restored).Load());
        Assert.Contains("exists already", Assert.Throws<BadInputException>(() => SqliteBackup.Make(Data, Backup)).Message);
    }

    [Fact]
    public async Task A_backup_that_fails_after_the_ledger_leaves_nothing()
    {
        using (var store = new SqliteStore(Data))
        {
            await RecordIn(store).Save(new string('x', 50_000));
        }

        (await SqliteLedger.Create(Data)).Dispose();
        await using (var file = File.OpenWrite(Path.Combine(Data, SqliteStore.FileName)))
        {
            file.Position = 4096;
            file.Write(new byte[file.Length - file.Position]);
        }

        Assert.Contains("No backup was made", Assert.Throws<IOException>(() => SqliteBackup.Make(Data, Backup)).Message);
        Assert.False(Directory.Exists(Backup));
    }

    [Fact]
    public void What_a_killed_backup_left_is_refused_as_a_store_and_replaced_by_the_next()
    {
        new SqliteStore(Data).Dispose();
        _folder.Write("backup/ridegrains.db.partial", "half of it");

        Assert.Contains("did not finish", Assert.Throws<BadInputException>(() => new SqliteStore(Backup)).Message);

        SqliteBackup.Make(Data, Backup);
        new SqliteStore(Backup).Dispose();
    }

    [Fact]
    public async Task An_empty_ledger_is_refused()
    {
        _folder.Write("data/ledger.db", "");

        Assert.Contains("is empty", (await Assert.ThrowsAsync<BadInputException>(() => SqliteLedger.Create(Data))).Message);
    }

    public void Dispose() => _folder.Dispose();

    private static StoredRecord<string> RecordIn(SqliteStore store) =>
        new(new SqlGrainStorage(store), GrainId.Create("zone", "3/4"), "s");
}
