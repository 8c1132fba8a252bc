using System.Runtime.InteropServices;

namespace RideGrains.Core.Travel;

/// <summary>
/// Allocates a table that is read all over. Most such reads first miss the processor's cache of page addresses, unless the table
/// lies in large pages, which Linux often gives only to those who ask.
/// </summary>
internal static class LargePages
{
    private const int PageBytes = 2 << 20;
    private const int AdviceHugePage = 14;

    /// <summary>Its content is undefined.</summary>
    public static unsafe T[] Allocate<T>(int length)
        where T : unmanaged
    {
        var wantsLargePages = OperatingSystem.IsLinux() && length >= 4 * PageBytes / sizeof(T);
        var table = GC.AllocateUninitializedArray<T>(length, pinned: wantsLargePages);
        if (wantsLargePages)
        {
            fixed (T* start = table)
            {
                var firstPage = ((nuint)start + PageBytes - 1) / PageBytes * PageBytes;
                Advise(firstPage, (nuint)(start + length) - firstPage);
            }
        }

        return table;
    }

    private static void Advise(nuint address, nuint bytes)
    {
        try
        {
            _ = AdviseKernel(address, bytes, AdviceHugePage);
        }
        catch (TypeLoadException)
        {
            // Without the C library's call, the table lies in ordinary pages and gives the same answers.
        }
    }

    [DllImport("libc", EntryPoint = "madvise")]
    private static extern int AdviseKernel(nuint address, nuint bytes, int advice);
}
