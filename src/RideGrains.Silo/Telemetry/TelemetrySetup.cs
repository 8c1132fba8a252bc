using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Console;
using OpenTelemetry.Exporter;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;
using RideGrains.Configuration;
using RideGrains.Core;

namespace RideGrains.Silo.Telemetry;

/// <summary>Logs to stderr, metrics for Prometheus, and both metrics and traces to a collector when one is named.</summary>
public static class TelemetrySetup
{
    /// <summary>Our meter and our source of spans.</summary>
    internal const string Source = "RideGrains";

    public static void AddTelemetry(this IHostApplicationBuilder builder, IConfiguration logging, HostSettings host)
    {
        AddLogs(builder.Logging, logging);
        var telemetry = builder
            .Services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService("ridegrains"))
            .WithMetrics(metrics =>
                metrics
                    .AddMeter(Source, "Microsoft.Orleans", "Microsoft.AspNetCore.Hosting", "System.Runtime")
                    // This gauge visits every activation, and the dashboard reads all gauges each second.
                    .AddView("orleans-messaging-processing-activation-data", MetricStreamConfiguration.Drop)
                    .AddPrometheusExporter()
            );
        if (host.OtlpEndpoint is null)
        {
            return;
        }

        Uri.TryCreate(host.OtlpEndpoint.TrimEnd('/') + "/", UriKind.Absolute, out var collector);
        if (collector is not { Scheme: "http" or "https" })
        {
            throw new BadInputException("Host:OtlpEndpoint must be the http or https address of an OTLP/HTTP collector.");
        }

        void SendTo(OtlpExporterOptions options, string path)
        {
            options.Endpoint = new Uri(collector, path);
            options.Protocol = OtlpExportProtocol.HttpProtobuf;
        }

        telemetry
            .WithMetrics(metrics => metrics.AddOtlpExporter(options => SendTo(options, "v1/metrics")))
            .WithTracing(traces =>
                traces
                    .AddSource(Source, "Microsoft.AspNetCore", "Microsoft.Orleans.Application")
                    .SetSampler(new ParentBasedSampler(new TraceIdRatioBasedSampler(host.TraceShare)))
                    .AddProcessor(new PrivateSpans())
                    .AddOtlpExporter(options => SendTo(options, "v1/traces"))
            );
    }

    private static void AddLogs(ILoggingBuilder logs, IConfiguration logging)
    {
        foreach (var level in logging.GetSection("LogLevel").GetChildren())
        {
            if (!Enum.TryParse<LogLevel>(level.Value, ignoreCase: true, out var least))
            {
                throw new BadInputException($"{level.Path} must be one of {string.Join(", ", Enum.GetNames<LogLevel>())}.");
            }

            var category = level.Key.Equals("Default", StringComparison.OrdinalIgnoreCase) ? null : level.Key;
            logs.AddFilter(category, least);
        }

        logs.AddFilter<ConsoleLoggerProvider>(SiloLogReceiver.Category, LogLevel.None);
        logs.AddConsoleFormatter<PrivateLogFormatter, ConsoleFormatterOptions>()
            .AddConsole(console =>
            {
                console.FormatterName = PrivateLogFormatter.FormatterName;
                console.LogToStandardErrorThreshold = LogLevel.Trace;

                // A reader that has stopped reading must not stop the grains.
                console.QueueFullMode = ConsoleLoggerQueueFullMode.DropWrite;
            });
    }
}
