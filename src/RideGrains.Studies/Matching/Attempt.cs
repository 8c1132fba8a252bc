using System.Diagnostics;
using RideGrains.Core;
using RideGrains.Core.Matching;

namespace RideGrains.Studies.Matching;

/// <summary>One method's work on one batch.</summary>
/// <param name="Plan">Null when the method refused.</param>
/// <param name="Refusal">Why it refused.</param>
internal sealed record Attempt(string Method, Batch Batch, Plan? Plan, double Seconds, string? Refusal = null)
{
    public static Attempt Of(IMatcher matcher, Batch batch, CancellationToken cancellation)
    {
        var start = Stopwatch.GetTimestamp();
        try
        {
            return new Attempt(
                matcher.Name,
                batch,
                matcher.Match(batch, cancellation),
                Stopwatch.GetElapsedTime(start).TotalSeconds
            );
        }
        catch (BadInputException refusal)
        {
            return new Attempt(matcher.Name, batch, null, 0, refusal.Message);
        }
    }
}
