using RideGrains.Cli.CommandLine;
using RideGrains.Data.Roads;

namespace RideGrains.Cli.Fitting;

internal static class SpeedLimitWarning
{
    /// <summary>For a command that relies on travel times, once its map has loaded.</summary>
    public static void WarnIfAtSpeedLimits(this CommandContext context)
    {
        var city = context.Settings.City;
        if (string.IsNullOrEmpty(city.Traffic) && NetworkFile.HasOnlySpeedLimits(city.Network))
        {
            context.Terminal.Warn(
                $"Cabs drive {city.Network} at its speed limits, so its times are optimistic: "
                    + "city trips often take twice as long. "
                    + "Learn real times from past trips with `ridegrains traffic fit`, and give the result as --traffic."
            );
        }
    }
}
