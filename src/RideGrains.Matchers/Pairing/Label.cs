namespace RideGrains.Matchers.Pairing;

/// <summary>A blossom's part in the alternating tree. The default is <see cref="Free"/>.</summary>
/// <param name="DualRate">How fast the duals of its vertices move as time passes.</param>
internal readonly record struct Label(int DualRate)
{
    /// <summary>Not in the tree.</summary>
    public static Label Free => new(0);

    /// <summary>An even number of edges from the root.</summary>
    public static Label Outer => new(-1);

    /// <summary>An odd number of edges from the root.</summary>
    public static Label Inner => new(1);
}
