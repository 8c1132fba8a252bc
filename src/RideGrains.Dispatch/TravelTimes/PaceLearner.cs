namespace RideGrains.Dispatch.TravelTimes;

/// <summary>
/// Turns the fleet's driving into <see cref="RoadConditions"/>. The city's pace starts from what is usual for the hour, and an
/// area's from the city's; each moves only as far as the evidence is clear, so it falls back when the evidence ends.
/// </summary>
public sealed class PaceLearner
{
    /// <summary>A smaller difference from the map is within the noise of punctual drivers' reports.</summary>
    private const double SmallestLogPace = 0.05;

    private const double SlowestPace = 8;
    private const double FastestPace = 0.25;

    private static readonly Caution CityCaution = new(HalfWeightSeconds: 20, StandardErrors: 2, SmallestDifference: 0);
    private static readonly Caution AreaCaution = new(HalfWeightSeconds: 300, StandardErrors: 3, SmallestDifference: 0.15);
    private static readonly TimeSpan SamplePeriod = TimeSpan.FromMinutes(5);

    private readonly City _city;
    private readonly WeekClock _clock;
    private readonly PaceEvidence _cityWide = new();
    private readonly Dictionary<long, PaceEvidence> _byArea = [];
    private readonly SpreadEvidence _legs = new();
    private DateTimeOffset _lastSampleAt;

    /// <param name="stored">What an earlier learner left, if any.</param>
    public PaceLearner(City city, WeeklyPaces? stored, DateTimeOffset now)
    {
        var basis = city.Traffic.Fingerprint ?? city.Traffic.Usual.Roads()?.Network.Fingerprint ?? $"{city.Traffic.Usual}";
        _city = city;
        _clock = new WeekClock(city.TimeZone);
        Weekly = stored?.Basis == basis ? stored : new WeeklyPaces(basis, city.DayOf(now));
    }

    /// <summary>What is worth storing. It is a new instance whenever it has changed, at most every few minutes.</summary>
    public WeeklyPaces Weekly { get; private set; }

    public void Add(IEnumerable<DrivenStretch> stretches)
    {
        foreach (var stretch in stretches.OrderBy(stretch => stretch.Time))
        {
            if (stretch.IsWholeLeg)
            {
                _legs.Add(stretch);
                continue;
            }

            var area = PaceAreas.Of(stretch.Point);
            _byArea.TryAdd(area, new PaceEvidence());
            _byArea[area].Add(stretch);
            _cityWide.Add(stretch);
        }
    }

    public RoadConditions Conditions(DateTimeOffset now)
    {
        Weekly = Weekly.On(_city.DayOf(now));
        var measured = _cityWide.Measure(now);
        var measuredSpread = _legs.Measure(now);
        var logPace = CityCaution.Move(Weekly.UsualLogPace(_clock.HourOfWeek(now)), measured);
        Remember(now, measured, measuredSpread);

        var pace = PaceOf(logPace);
        var assumedSpread = measured is { CabsDisagree: true } ? PaceEvidence.UsualSpread : 0;
        var spread = measuredSpread ?? Weekly.Spread ?? _city.Traffic.Spread ?? assumedSpread;
        return new RoadConditions(pace, Math.Round(spread, 2)) { AreaFactors = AreaFactors(now, Math.Log(pace)) };
    }

    /// <summary>
    /// The conditions that are usual at a time of the week. Before any day is known, they are the present ones.
    /// </summary>
    public RoadConditions UsualAt(DateTimeOffset time, RoadConditions present)
    {
        var pace = Weekly.PastDays.Count == 0 ? present.Pace : PaceOf(Weekly.UsualLogPace(_clock.HourOfWeek(time)));
        return new RoadConditions(pace, present.Spread);
    }

    private static double PaceOf(double logPace) => Math.Abs(logPace) < SmallestLogPace ? 1 : Rounded(logPace);

    /// <summary>To a hundredth, so that ETAs do not tremble.</summary>
    private static double Rounded(double logPace) => Math.Round(Math.Clamp(Math.Exp(logPace), FastestPace, SlowestPace), 2);

    private Dictionary<long, double> AreaFactors(DateTimeOffset now, double cityLogPace)
    {
        Dictionary<long, double> factors = [];
        foreach (var (area, evidence) in _byArea)
        {
            var factor = Rounded(AreaCaution.Move(cityLogPace, evidence.Measure(now)) - cityLogPace);
            if (factor != 1)
            {
                factors[area] = factor;
            }

            if (evidence.IsEmpty)
            {
                _byArea.Remove(area);
            }
        }

        return factors;
    }

    private void Remember(DateTimeOffset now, MeasuredPace? measured, double? spread)
    {
        const double EnoughSeconds = 120;
        if (measured is { Seconds: >= EnoughSeconds } pace && now - _lastSampleAt >= SamplePeriod)
        {
            Weekly = Weekly.WithSample(_clock.HourOfWeek(now), pace.LogPace) with { Spread = spread ?? Weekly.Spread };
            _lastSampleAt = now;
        }
    }

    /// <summary>How readily a pace leaves what is assumed of it.</summary>
    /// <param name="HalfWeightSeconds">With this much driving, it goes half way.</param>
    /// <param name="StandardErrors">A difference of fewer is taken for chance.</param>
    private sealed record Caution(double HalfWeightSeconds, double StandardErrors, double SmallestDifference)
    {
        public double Move(double assumed, MeasuredPace? measured)
        {
            if (measured is not { } pace)
            {
                return assumed;
            }

            var difference = pace.LogPace - assumed;
            var isClear = Math.Abs(difference) > Math.Max(SmallestDifference, StandardErrors * pace.StandardError);
            return isClear ? assumed + difference * pace.Seconds / (pace.Seconds + HalfWeightSeconds) : assumed;
        }
    }
}
