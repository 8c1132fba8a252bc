namespace RideGrains.Dispatch.TravelTimes;

/// <summary>A pace as the logarithm of real over expected time, with how well it is known.</summary>
/// <param name="Seconds">How much recent driving it rests on.</param>
/// <param name="StandardError">From how much the cabs disagree.</param>
/// <param name="CabsDisagree">False when every cab shows the same pace, as simulated ones can.</param>
internal readonly record struct MeasuredPace(double LogPace, double Seconds, double StandardError, bool CabsDisagree);

/// <summary>The recent driving of each cab in one area, or in the whole city. Older driving counts for less and less.</summary>
internal sealed class PaceEvidence
{
    /// <summary>The fastest and the slowest cab are always left out, so that no single one can move the pace.</summary>
    private const int FewestCabs = 3;

    private const double ShareLeftOutAtEachEnd = 0.05;

    /// <summary>How much real legs vary, where nothing better is known. A few cabs that vary less may do so by chance.</summary>
    public const double UsualSpread = 0.2;

    /// <summary>Evidence loses 63% of its weight in this time.</summary>
    private const double DecaySeconds = 240;

    private const double ForgottenAfterSeconds = 10 * DecaySeconds;

    private readonly Dictionary<string, CabDriving> _cabs = [];

    /// <summary>Reused, because a large fleet's list would bring on a full garbage collection every few measurements.</summary>
    private readonly List<CabDriving> _recent = [];

    public bool IsEmpty => _cabs.Count == 0;

    public void Add(DrivenStretch stretch)
    {
        var known = _cabs.GetValueOrDefault(stretch.Cab, new CabDriving(0, 0, stretch.Time));
        var earlier = known.DecayedTo(stretch.Time);
        _cabs[stretch.Cab] = earlier with
        {
            Expected = earlier.Expected + stretch.ExpectedSeconds,
            Actual = earlier.Actual + stretch.ActualSeconds,
        };
    }

    /// <summary>Null when too few cabs have driven lately.</summary>
    public MeasuredPace? Measure(DateTimeOffset now)
    {
        var kept = RecentDriving(now);
        if (kept.Count < FewestCabs)
        {
            return null;
        }

        kept.Sort();
        RemoveEnds(kept);
        var expected = kept.Sum(cab => cab.Expected);
        var actual = kept.Sum(cab => cab.Actual);
        if (expected <= 0)
        {
            return null;
        }

        var speed = expected / actual;
        var variance = kept.Sum(cab => Math.Pow(cab.Actual / actual * (cab.Speed - speed), 2));
        var standardError = Math.Max(Math.Sqrt(variance) / speed, UsualSpread / Math.Sqrt(kept.Count));
        return new MeasuredPace(-Math.Log(speed), actual, standardError, CabsDisagree: kept[^1].Speed > 1.1 * kept[0].Speed);
    }

    private static void RemoveEnds(List<CabDriving> slowestFirst)
    {
        var leftOut = Math.Max(1, (int)(slowestFirst.Count * ShareLeftOutAtEachEnd));
        slowestFirst.RemoveRange(slowestFirst.Count - leftOut, leftOut);
        slowestFirst.RemoveRange(0, leftOut);
    }

    /// <summary>Each cab's driving as it weighs now. Cabs that have not driven for long are forgotten.</summary>
    private List<CabDriving> RecentDriving(DateTimeOffset now)
    {
        _recent.Clear();
        foreach (var (cab, driving) in _cabs)
        {
            if ((now - driving.At).TotalSeconds > ForgottenAfterSeconds)
            {
                _cabs.Remove(cab);
            }
            else if (driving.Actual > 0)
            {
                _recent.Add(driving.DecayedTo(now));
            }
        }

        return _recent;
    }

    /// <summary>Sums of seconds, as they weigh at one moment.</summary>
    private readonly record struct CabDriving(double Expected, double Actual, DateTimeOffset At) : IComparable<CabDriving>
    {
        /// <summary>The inverse of the pace, which stays finite for a cab that has got nowhere.</summary>
        public double Speed => Expected / Actual;

        /// <summary>Ties are settled too, so that sums do not depend on the order in which cabs reported.</summary>
        public int CompareTo(CabDriving other) =>
            Speed == other.Speed ? Actual.CompareTo(other.Actual) : Speed.CompareTo(other.Speed);

        public CabDriving DecayedTo(DateTimeOffset time)
        {
            if (time <= At)
            {
                return this;
            }

            var weight = Math.Exp(-(time - At).TotalSeconds / DecaySeconds);
            return new CabDriving(Expected * weight, Actual * weight, time);
        }
    }
}
