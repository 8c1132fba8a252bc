namespace RideGrains.Core.Matching.Search;

/// <summary>A group with the saving of its best stop order.</summary>
internal readonly record struct ValuedGroup(Group Group, double Saving)
{
    public static ValuedGroup Alone(int rider) => new(Group.Of(rider), 0);

    public static double PriceOf(in Group group, double[] prices)
    {
        var price = 0.0;
        foreach (var rider in group.Members)
        {
            price += prices[rider];
        }

        return price;
    }

    /// <summary>The saving less the prices of the riders.</summary>
    public double Surplus(double[] prices) => Saving - PriceOf(Group, prices);
}
