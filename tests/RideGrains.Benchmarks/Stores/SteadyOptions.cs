using System.Globalization;
using RideGrains.Core;

namespace RideGrains.Benchmarks.Stores;

/// <param name="Share">Of the day's trips.</param>
/// <param name="Speed">The city's seconds in a real one.</param>
/// <param name="Retention">In hours.</param>
internal sealed record SteadyOptions(double Share = 1, int Cabs = 3000, double Speed = 15, double Retention = 3, int Days = 2)
{
    public const string Usage = "[--share 1] [--cabs 3000] [--speed 15] [--retention 3] [--days 2]";

    /// <summary>The waves of a live round pause for nearly a real second in all, however fast the city's clock is.</summary>
    public const int RealRoundSeconds = 2;

    public double RoundSeconds => RealRoundSeconds * Speed;

    /// <summary>The default, unless long rounds would leave a rider too few of them.</summary>
    public double MaxWaitSeconds => Math.Max(300, 3 * RoundSeconds);

    public static SteadyOptions Parse(string[] args)
    {
        var options = new SteadyOptions();
        foreach (var pair in args.Chunk(2))
        {
            var isNumber = double.TryParse(pair[^1], CultureInfo.InvariantCulture, out var value);
            options = pair[0] switch
            {
                "--share" when isNumber && value is > 0 and <= 1 => options with { Share = value },
                "--cabs" when isNumber && value >= 1 => options with { Cabs = (int)value },
                "--speed" when isNumber && value >= 1 => options with { Speed = value },
                "--retention" when isNumber && value >= 0 => options with { Retention = value },
                "--days" when isNumber && value >= 2 => options with { Days = (int)value },
                _ => throw new BadInputException($"Usage: steady {Usage}"),
            };
        }

        return options;
    }
}
