using System.Runtime.Intrinsics;
using static RideGrains.Dispatch.TravelTimes.WeekClock;

namespace RideGrains.Data.Fitting;

/// <summary>The weight of each pattern at the start of each hour of the week: the hour's pace, shared out among them.</summary>
internal sealed class HourWeights
{
    /// <summary>Patterns that began alike would stay alike, so each begins as the favourite of one time of day.</summary>
    private static readonly Vector256<float> FavouredHours = Vector256.Create(2f, 8, 11, 14, 17, 19, 22, 0);

    private readonly GroupEffects[] _effects = [.. HourGroupings.All().Select(grouping => new GroupEffects(grouping))];
    private readonly Vector256<float>[] _slopes = new Vector256<float>[HoursPerWeek];
    private readonly Vector256<float>[] _scratch = new Vector256<float>[HoursPerWeek];

    public HourWeights() => Update();

    public Vector256<float>[] Weights { get; } = new Vector256<float>[HoursPerWeek];

    public Vector256<float> At(double hourOfWeek)
    {
        var hour = (int)hourOfWeek;
        return Vector256.Lerp(Weights[hour], Weights[(hour + 1) % HoursPerWeek], Vector256.Create((float)(hourOfWeek - hour)));
    }

    /// <summary>Shares out a slope in the weights <see cref="At"/> a moment between the hours around it.</summary>
    public void AddSlope(double hourOfWeek, Vector256<float> slope)
    {
        var hour = (int)hourOfWeek;
        var shareOfHour = (float)(hourOfWeek - hour);
        _slopes[hour] += (1 - shareOfHour) * slope;
        _slopes[(hour + 1) % HoursPerWeek] += shareOfHour * slope;
    }

    /// <summary>Uses up the slopes that were added.</summary>
    public void Learn(float stepSize)
    {
        for (var hour = 0; hour < HoursPerWeek; hour++)
        {
            var slope = _slopes[hour] * Weights[hour];
            var paceSlope = Vector256.Sum(slope);
            var shares = Weights[hour] / Vector256.Sum(Weights[hour]);
            _scratch[hour] = Lanes.Of(slope - paceSlope * shares, paceSlope);
        }

        Array.Clear(_slopes);
        Array.ForEach(_effects, effects => effects.Learn(_scratch, stepSize));
        Update();
    }

    private void Update()
    {
        Array.Clear(_scratch);
        Array.ForEach(_effects, effects => effects.AddTo(_scratch));
        for (var hour = 0; hour < HoursPerWeek; hour++)
        {
            var favour = 2 * Vector256.Cos((Vector256.Create<float>(hour) - FavouredHours) * (MathF.Tau / HoursPerDay));
            var odds = Lanes.Of(Vector256.Exp(favour + _scratch[hour]), shared: 0);
            Weights[hour] = MathF.Exp(_scratch[hour].Shared()) * odds / Vector256.Sum(odds);
        }
    }
}
