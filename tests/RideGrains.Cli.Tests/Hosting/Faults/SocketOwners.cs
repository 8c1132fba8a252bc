namespace RideGrains.Cli.Tests.Hosting.Faults;

/// <summary>On loopback every connection comes from the same address, so only Linux's <c>/proc</c> tells whose it is.</summary>
internal static class SocketOwners
{
    private static readonly string[] Tables = ["/proc/self/net/tcp", "/proc/self/net/tcp6"];

    /// <summary>Those of the test's servers that have a socket on a local port; none if it has closed already.</summary>
    public static IEnumerable<ServerProcess> Of(int port, IEnumerable<ServerProcess> servers)
    {
        const int LocalAddress = 1;
        const int Inode = 9;
        var lines = Tables.Where(File.Exists).SelectMany(File.ReadLines);
        var sockets = lines
            .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .Where(cells => cells[LocalAddress].EndsWith($":{port:X4}", StringComparison.Ordinal))
            .Select(cells => (string?)$"socket:[{cells[Inode]}]")
            .ToHashSet();
        return servers.Where(server => server.IsRunning && sockets.Overlaps(OpenFiles(server.Process.Id)));
    }

    private static string?[] OpenFiles(int process)
    {
        try
        {
            return [.. new DirectoryInfo($"/proc/{process}/fd").EnumerateFileSystemInfos().Select(file => file.LinkTarget)];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The process has just ended.
            return [];
        }
    }
}
