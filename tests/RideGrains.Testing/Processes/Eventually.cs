using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace RideGrains.Testing;

/// <summary>Waits for what real processes do in their own time.</summary>
public static class Eventually
{
    /// <summary>The limit only ends a hang; it is far above what a busy machine needs.</summary>
    public static async Task True(Func<Task<bool>> condition, [CallerArgumentExpression(nameof(condition))] string text = "")
    {
        var waited = Stopwatch.StartNew();
        while (!await condition())
        {
            await (
                waited.Elapsed > TimeSpan.FromMinutes(3) ? throw new TimeoutException($"Never true: {text}") : Task.Delay(100)
            );
        }
    }
}
