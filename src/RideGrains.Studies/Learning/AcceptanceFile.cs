using RideGrains.Core;
using RideGrains.Data.Tables;
using RideGrains.Dispatch.Learning;

namespace RideGrains.Studies.Learning;

/// <summary>A user's table of angles and the share of riders who pool at each.</summary>
public static class AcceptanceFile
{
    private const int MaxRows = 1000;

    private static readonly Column Theta = new("theta", "θ", "angle", "degrees", "theta_degrees");
    private static readonly Column Share = new("probability", "share", "acceptance", "p", "prob", "p_theta", "pooling_share");

    public static AcceptanceTable Read(string path)
    {
        using var table = Table.Open(path, Theta, Share);
        var theta = table.Require(Theta);
        var share = table.Require(Share);
        List<(double, double)> points = [];
        while (table.Next())
        {
            if (points.Count == MaxRows)
            {
                throw table.Error($"an acceptance table has at most {MaxRows} rows.");
            }

            points.Add((table.Number(theta, 0, 90), table.Number(share, 0, 1)));
        }

        try
        {
            return new AcceptanceTable(points);
        }
        catch (BadInputException error)
        {
            throw new BadInputException($"{table.Name}: {error.Message}", error);
        }
    }
}
