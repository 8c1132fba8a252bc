using System.Diagnostics;
using OpenTelemetry;

namespace RideGrains.Silo.Telemetry;

/// <summary>Takes positions out of the error texts on a span, as <see cref="PrivateLogFormatter"/> does for logs.</summary>
internal sealed class PrivateSpans : BaseProcessor<Activity>
{
    public override void OnEnd(Activity data)
    {
        foreach (var (key, value) in data.Tags.Where(tag => tag.Key.StartsWith("exception.", StringComparison.Ordinal)).ToList())
        {
            data.SetTag(key, PrivateLogFormatter.Scrub(value ?? ""));
        }

        if (data.StatusDescription is { } description)
        {
            data.SetStatus(data.Status, PrivateLogFormatter.Scrub(description));
        }
    }
}
