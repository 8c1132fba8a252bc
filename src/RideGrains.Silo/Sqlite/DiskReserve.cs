namespace RideGrains.Silo.Sqlite;

/// <summary>
/// A file that only takes up room, to be given up when the disk is full. Even a delete writes to SQLite's log, so without it a
/// full store could never shrink.
/// </summary>
internal sealed class DiskReserve(string folder)
{
    /// <summary>Twice the log's usual limit: once for the log, and once for the pages that it adds to the database.</summary>
    private const long MaxBytes = 32 << 20;

    private readonly string _path = Path.Combine(folder, "ridegrains.reserve");

    public DriveInfo Disk { get; } = new(Path.GetFullPath(folder));

    private long Bytes => Math.Min(MaxBytes, Disk.TotalSize / 8);

    /// <summary>Makes the file if it is missing and as much room again would be left. Gives it up if no room is left.</summary>
    /// <returns>Whether the file is there now.</returns>
    public bool TryHold()
    {
        if (File.Exists(_path))
        {
            if (Disk.AvailableFreeSpace > Bytes / 8)
            {
                return true;
            }

            Release();
            return false;
        }

        if (Disk.AvailableFreeSpace < 2 * Bytes)
        {
            return false;
        }

        var options = new FileStreamOptions
        {
            Mode = FileMode.Create,
            Access = FileAccess.Write,
            PreallocationSize = Bytes,
        };
        try
        {
            using var file = new FileStream(_path, options);
            file.SetLength(Bytes);
            return true;
        }
        catch (IOException)
        {
            // A quota can be used up on a disk that has room.
            Release();
            return false;
        }
    }

    public void Release() => File.Delete(_path);
}
