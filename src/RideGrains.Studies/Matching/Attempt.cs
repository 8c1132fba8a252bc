using System.Diagnostics;
using RideGrains.Core;
using RideGrains.Core.Matching;

namespace RideGrains.Studies.Matching;

/// <summary>One method's work on one batch.</summary>
/// <param name="Plan">Null when the method refused.</param>
/// <param name="Refusal">Why it refused.</param>
internal sealed record Attempt(string Method, Batch Batch, Plan? Plan, double Seconds, string? Refusal = null)
{
    public bool WasRefused => Plan is null;

    public static Attempt Of(IMatcher matcher, Batch batch, CancellationToken cancellation)
    {
        var start = Stopwatch.GetTimestamp();
        try
        {
            var plan = matcher.Match(batch, cancellation);
            return new Attempt(matcher.Name, batch, plan, Stopwatch.GetElapsedTime(start).TotalSeconds);
        }
        catch (BadInputException refusal)
        {
            return new Attempt(matcher.Name, batch, Plan: null, Seconds: 0, refusal.Message);
        }
    }
}
