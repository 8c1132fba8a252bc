using RideGrains.Core;

namespace RideGrains.Dispatch.Learning;

/// <summary>The share of riders who pool, P(θ): straight between the given angles, and level beyond them.</summary>
public sealed class AcceptanceTable
{
    private readonly (double Theta, double Share)[] _points;

    /// <exception cref="BadInputException">
    /// There is no point, a value is out of range, an angle repeats or a share falls.
    /// </exception>
    public AcceptanceTable(IEnumerable<(double Theta, double Share)> points)
    {
        _points = [.. points.OrderBy(point => point.Theta)];
        Require(_points.Length > 0, $"has no rows");
        for (var i = 0; i < _points.Length; i++)
        {
            var (theta, share) = _points[i];
            Require(theta is >= 0 and <= 90, $"has the angle {theta}; angles run from 0 to 90");
            Require(share is >= 0 and <= 1, $"has the share {share} at {theta}°; shares run from 0 to 1");
            Require(i == 0 || _points[i - 1].Theta < theta, $"has the angle {theta} twice");
            Require(i == 0 || _points[i - 1].Share <= share, $"falls at {theta}°; a larger discount cannot put riders off");
        }
    }

    public double ShareAt(double thetaDegrees)
    {
        var next = Array.FindIndex(_points, point => point.Theta > thetaDegrees);
        if (next <= 0)
        {
            return _points[next == 0 ? 0 : ^1].Share;
        }

        var (low, high) = (_points[next - 1], _points[next]);
        return double.Lerp(low.Share, high.Share, (thetaDegrees - low.Theta) / (high.Theta - low.Theta));
    }

    private static void Require(bool condition, FormattableString problem)
    {
        if (!condition)
        {
            throw new BadInputException($"The acceptance table {FormattableString.Invariant(problem)}.");
        }
    }
}
