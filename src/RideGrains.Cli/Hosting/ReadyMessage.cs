using RideGrains.Cli.CommandLine;
using RideGrains.Dispatch;

namespace RideGrains.Cli.Hosting;

/// <summary>What a person sees once the service is ready: its addresses, and a booking to try.</summary>
internal static class ReadyMessage
{
    public static void Print(CommandContext context, string url, City city, params (string Label, string Value)[] more)
    {
        var terminal = context.Terminal;
        terminal.Summary([("Console", $"{url}/"), ("Dashboard", $"{url}/dashboard"), ("API", $"{url}/reference"), .. more]);

        var keyHeader = context.Gateway.Keys.Count > 0 ? " -H \"Authorization: Bearer $KEY\"" : "";
        var curl = $"curl {url}/v1/rides{keyHeader} -H 'Content-Type: application/json' -d '{SampleBooking.JsonFor(city)}'";
        terminal.Out.WriteLine($"\nBook a ride:\n  {curl}\n");
        terminal.Out.WriteLine("RideGrains is ready. Ctrl-C stops it.");
    }
}
