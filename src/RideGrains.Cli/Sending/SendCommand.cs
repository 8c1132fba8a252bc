using System.CommandLine;
using RideGrains.Cli.CommandLine;
using RideGrains.Cli.TripFiles;
using RideGrains.Configuration;
using RideGrains.Core;
using static System.FormattableString;

namespace RideGrains.Cli.Sending;

/// <summary>Books a trip file at a running gateway, and reports how it coped.</summary>
internal static class SendCommand
{
    private const string KeyVariable = "RIDEGRAINS_KEY";

    private static readonly Option<string> Gateway = new("--gateway")
    {
        HelpName = "URL",
        Required = true,
        Description = $"The gateway. A key goes in {KeyVariable}.",
    };

    private static readonly Option<double?> Rate = new("--rate")
    {
        HelpName = "N",
        Description = "Bookings a second. Without it, trips keep the gaps of the file.",
    };

    private static readonly Option<double?> Retry = new("--retry")
    {
        HelpName = "SECONDS",
        Description = "How long to repeat a booking after 429, 503 or no answer (default 30).",
    };

    private static readonly Option<string> Prefix = new("--id-prefix")
    {
        HelpName = "TEXT",
        Description = "Goes before each id, so that a file can be booked again.",
    };

    public static CliCommand Create() =>
        new CliCommand(
            "send",
            "Book a trip file at a running gateway, and measure the answers.",
            "send samples/trips.csv --gateway http://127.0.0.1:8080 --rate 100"
        )
            .With([Gateway, Rate, Retry, Prefix, .. TripFlags.All])
            .WithSettings(SettingsProfile.Batch)
            .WithJson()
            .Runs(Send);

    private static async Task Send(CommandContext context)
    {
        var rate = context.Get(Rate);
        var retrySeconds = context.Get(Retry) ?? 30;
        if (rate is not (null or >= 0.001 and <= 1e6) || retrySeconds is not (>= 0 and <= 3600))
        {
            throw new BadInputException("--rate must be from 0.001 to 1,000,000, and --retry from 0 to 3,600.");
        }

        using var gateway = new BookingClient(context.Get(Gateway)!, (string?)context.Terminal.Environment[KeyVariable]);
        using var input = new TripInput(context);
        var trips = input.Source.ReadInTimeOrder().Select(row => row.Trip with { Id = context.Get(Prefix) + row.Trip.Id });
        var sender = new TripSender(gateway, rate, TimeSpan.FromSeconds(retrySeconds));
        var report = await context.Terminal.WithProgress("Sending", progress =>
            sender.Send(trips, sent => progress.Report((double)sent / input.Source.Trips), context.Cancellation)
        );

        report = report with { Skipped = input.Source.Skipped.Counts };
        context.Print(report, () => Describe(report, input, context.Terminal));
        context.Cancellation.ThrowIfCancellationRequested();
        if (report.Failed.Count > 0)
        {
            throw new IOException(
                $"{report.Failed.Values.Sum()} of the {report.Sent} bookings sent were not acknowledged. "
                    + "Sending the file again is safe, and books only what is missing."
            );
        }
    }

    private static void Describe(SendReport report, TripInput input, Terminal terminal) =>
        terminal.Summary(
            ("Sent", Invariant($"{report.Sent:N0} in {report.Seconds:F1} s")),
            ("Booked", Invariant($"{report.Booked:N0}")),
            ("Booked before", Invariant($"{report.BookedBefore:N0}")),
            ("Refused", ByReason(report.Refused)),
            ("Failed", ByReason(report.Failed)),
            ("Retries", Invariant($"{report.Retries:N0}")),
            ("Skipped rows", input.DescribeSkipped()),
            ("Throughput", Invariant($"{report.BookingsPerSecond:N1} bookings a second")),
            ("Latency", DescribeLatency(report.LatencyMs))
        );

    private static string DescribeLatency(Latencies? ms) =>
        ms is null ? "none" : Invariant($"p50 {ms.P50:F1} ms, p95 {ms.P95:F1} ms, p99 {ms.P99:F1} ms, max {ms.Max:F1} ms");

    private static string ByReason(IReadOnlyDictionary<string, int> counts)
    {
        var parts = counts.Select(count => Invariant($"{count.Key} {count.Value:N0}"));
        return counts.Count == 0 ? "0" : Invariant($"{counts.Values.Sum():N0} ({string.Join(", ", parts)})");
    }
}
