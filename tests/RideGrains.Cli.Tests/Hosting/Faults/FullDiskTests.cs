using System.Net;
using RideGrains.Silo.Sqlite;

namespace RideGrains.Cli.Tests.Hosting.Faults;

/// <summary><c>up</c> on a small file system in a mount namespace of the test's own, which is filled to its last byte.</summary>
[Collection<Processes>]
public sealed class FullDiskTests
{
    // $1 is a data folder, $2 the mount point, and the rest the command. The reserve is an eighth of this disk.
    private const string OnFullDisk = """
        mount -t tmpfs -o size=16m tmpfs "$2" && cp "$1/ridegrains.db" "$2" || exit 9
        head -c 2097152 /dev/zero > "$2/ridegrains.reserve"
        cat /dev/zero > "$2/filler"
        shift 2
        exec "$@"
        """;

    [Fact]
    public async Task On_a_full_disk_old_rides_are_deleted_the_metric_warns_and_bookings_return_with_the_room()
    {
        ChildProcess.SkipIfAbsent("unshare");
        using var before = new ScratchFolder();
        File.Copy(StoredFormatTests.Fixture(1, SqliteStore.FileName), Path.Combine(before.Root, SqliteStore.FileName));
        using var up = new ServerProcess("up", "--fleet") { Environment = new() { ["RideGrains__Host__RetentionHours"] = "0" } };
        string[] inNamespace = ["--map-root-user", "--mount", "sh", "-c", OnFullDisk, "sh", before.Root, up.DataDir];
        using var process = new ChildProcess(
            "unshare",
            [.. inNamespace, .. ChildProcess.DotnetCommand("ridegrains"), .. up.Args, "--round", "1"],
            up.Environment
        );
        await process.WaitFor("is ready");

        await Eventually.True(async () => await StatusOf(up.Http.GetAsync("/v1/rides/first")) == HttpStatusCode.NotFound);
        await Eventually.True(async () => await up.Metric("ridegrains_store_used_ratio") > 0.8);
        await process.WaitFor("Give it more, or lower Host:RetentionHours");

        var trips = new Queue<Core.Matching.Trip>(Api.DemoTrips(2000));
        await Eventually.True(async () => await StatusOf(up.Http.Book(trips.Dequeue())) == HttpStatusCode.ServiceUnavailable);

        File.Delete($"/proc/{process.Id}/root{up.DataDir}/filler");
        foreach (var trip in trips.Take(50))
        {
            await up.Http.BookSurely(trip);
        }
    }

    private static async Task<HttpStatusCode> StatusOf(Task<HttpResponseMessage> call)
    {
        using var response = await call;
        return response.StatusCode;
    }
}
