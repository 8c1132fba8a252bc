using System.Runtime.Intrinsics;
using RideGrains.Core.Travel;

namespace RideGrains.Data.Fitting;

/// <summary>The time of each road under each pattern: the map's time, multiplied by the effects of the road's groups.</summary>
internal sealed class RoadTimes
{
    /// <summary>No road becomes more than e³, or 20, times as slow or as fast as the first guess.</summary>
    private const float MaxEffect = 3;

    private readonly float[] _firstGuess;
    private readonly GroupEffects[] _effects;
    private readonly Vector256<float>[] _scratch;

    /// <param name="pace">A first guess at real time over the map's time.</param>
    public RoadTimes(RoadNetwork map, double pace, bool onlyZones)
    {
        _firstGuess = [.. map.Roads.Select(road => (float)(pace * road.Leg.Seconds))];
        _effects = [.. RoadGroupings.Of(map, onlyZones).Select(grouping => new GroupEffects(grouping))];
        _scratch = new Vector256<float>[_firstGuess.Length];
        Seconds = Array.ConvertAll(_firstGuess, seconds => Vector256.Create(seconds));
        Slopes = new Vector256<float>[_firstGuess.Length];
    }

    /// <summary>The shared lane means nothing here, and never has any weight.</summary>
    public Vector256<float>[] Seconds { get; }

    /// <summary>The slope of the loss in <see cref="Seconds"/>, which trips add to and <see cref="Learn"/> uses up.</summary>
    public Vector256<float>[] Slopes { get; }

    public void Learn(float stepSize)
    {
        for (var road = 0; road < Seconds.Length; road++)
        {
            var slope = Slopes[road] * Seconds[road];
            _scratch[road] = Lanes.Of(slope, Vector256.Sum(slope));
        }

        Array.Clear(Slopes);
        Array.ForEach(_effects, effects => effects.Learn(_scratch, stepSize));
        Update();
    }

    private void Update()
    {
        Array.Clear(_scratch);
        Array.ForEach(_effects, effects => effects.AddTo(_scratch));
        var limit = Vector256.Create(MaxEffect);
        for (var road = 0; road < Seconds.Length; road++)
        {
            var effect = _scratch[road] + Vector256.Create(_scratch[road].Shared());
            Seconds[road] = _firstGuess[road] * Vector256.Exp(Vector256.ClampNative(effect, -limit, limit));
        }
    }
}
