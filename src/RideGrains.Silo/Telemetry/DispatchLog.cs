using Microsoft.Extensions.Logging;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Learning;
using RideGrains.Grains;

namespace RideGrains.Silo.Telemetry;

/// <summary>Logs what an operator wants to see of this silo's grains. No entry has a key or a position.</summary>
public sealed partial class DispatchLog(ILoggerFactory loggers, City city) : IDispatchListener
{
    /// <summary>The category of cabs signing on and off, which a large fleet may want to silence.</summary>
    public const string CabsCategory = "RideGrains.Cabs";

    private const string PolicyCategory = "RideGrains.Policy";
    private const string ZonesCategory = "RideGrains.Zones";

    /// <summary>The pauses between waves alone take about a second.</summary>
    private const double NeverSlowSeconds = 3;

    private readonly ILogger _policy = loggers.CreateLogger(PolicyCategory);
    private readonly ILogger _zones = loggers.CreateLogger(ZonesCategory);
    private readonly ILogger _cabs = loggers.CreateLogger(CabsCategory);

    public void DayClosed(DayResults day)
    {
        var total = day.Total();
        var requests = total.Requests();
        var profit = city.Currency.FromCents(total.ProfitCents());
        LogDayClosed(_policy, day.Day, total.Served, requests, profit);
    }

    public void ThetaChosen(DayResults day) => LogThetaChosen(_policy, day.Day, day.Theta, day.Reason);

    public void RoundFinished(RoundSummary round)
    {
        var seconds = round.Duration.TotalSeconds;
        if (seconds > Math.Max(NeverSlowSeconds, city.Dispatch.RoundSeconds / 2))
        {
            LogSlowRound(_zones, round.Zone, seconds, round.Waiting);
        }
    }

    public void DutyChanged(DutyChange change)
    {
        var goingOff = change.BySilence ? "went silent and is off duty" : "signed off";
        LogDuty(_cabs, change.Cab, change.OnDuty ? "signed on" : goingOff);
    }

    internal static bool Writes(string category) => category is PolicyCategory or ZonesCategory or CabsCategory;

    [LoggerMessage(
        LogLevel.Information,
        "Day {Day:yyyy-MM-dd} closed: {Served} of {Requests} rides served so far, profit {Profit}"
    )]
    private static partial void LogDayClosed(ILogger logger, DateOnly day, long served, long requests, decimal profit);

    [LoggerMessage(LogLevel.Information, "θ for {Day:yyyy-MM-dd} is {Theta}°. {Reason}")]
    private static partial void LogThetaChosen(ILogger logger, DateOnly day, double theta, string reason);

    [LoggerMessage(LogLevel.Warning, "Slow round: zone {Zone} took {Seconds:0.0} s with {Waiting} riders waiting")]
    private static partial void LogSlowRound(ILogger logger, string zone, double seconds, int waiting);

    [LoggerMessage(LogLevel.Information, "Cab '{Cab}' {Change}")]
    private static partial void LogDuty(ILogger logger, string cab, string change);
}
