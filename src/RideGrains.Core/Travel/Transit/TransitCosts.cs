using System.Runtime.InteropServices;

namespace RideGrains.Core.Travel.Transit;

/// <summary>A node that best paths from or to some node pass through, and the cost between the two.</summary>
/// <param name="Id">Below the size of the core it is a row of the core's table.</param>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct Hub(int Id, long Cost);

/// <summary>
/// Exact costs in a network too big for a table of all pairs, by transit-node routing. Only a core of important nodes has
/// a table. Every best path climbs to its most important node and then descends, so it either enters and leaves the core
/// at hubs of its two ends, or peaks below the core at a hub that both ends have.
/// </summary>
/// <param name="Outward">The hubs ahead of each node, by id.</param>
/// <param name="Inward">The hubs behind each node, by id.</param>
internal sealed record TransitCosts(PathTable Core, Hub[][] Outward, Hub[][] Inward) : IPathCosts
{
    public long Between(int origin, int destination)
    {
        ReadOnlySpan<Hub> ahead = Outward[origin];
        ReadOnlySpan<Hub> behind = Inward[destination];
        var entries = ahead[..CountInCore(ahead)];
        var exits = behind[..CountInCore(behind)];
        var best = PathCost.Unreachable;
        foreach (var exit in exits)
        {
            var row = Core.Toward(exit.Id);
            foreach (var entry in entries)
            {
                best = Lesser(best, entry.Cost + row[entry.Id] + exit.Cost);
            }
        }

        return Lesser(best, BelowCore(ahead[entries.Length..], behind[exits.Length..]));
    }

    // Without a branch, the processor waits for many cells of the table at once.
    private static long Lesser(long a, long b) => b + ((a - b) & ((a - b) >> 63));

    private static long BelowCore(ReadOnlySpan<Hub> ahead, ReadOnlySpan<Hub> behind)
    {
        // Ids follow the map, so the hubs of distant ends seldom even overlap in range.
        var best = PathCost.Unreachable;
        if (ahead.IsEmpty || behind.IsEmpty || ahead[^1].Id < behind[0].Id || behind[^1].Id < ahead[0].Id)
        {
            return best;
        }

        var i = 0;
        var j = 0;
        while (i < ahead.Length && j < behind.Length)
        {
            var a = ahead[i];
            var b = behind[j];
            best = a.Id == b.Id ? Lesser(best, a.Cost + b.Cost) : best;
            i += a.Id <= b.Id ? 1 : 0;
            j += b.Id <= a.Id ? 1 : 0;
        }

        return best;
    }

    private int CountInCore(ReadOnlySpan<Hub> hubs)
    {
        var count = 0;
        while (count < hubs.Length && hubs[count].Id < Core.NodeCount)
        {
            count++;
        }

        return count;
    }
}
