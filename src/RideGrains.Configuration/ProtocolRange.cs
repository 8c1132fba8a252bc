namespace RideGrains.Configuration;

/// <summary>The builds that a silo can run beside: those whose protocol is from its oldest one up to its own, or later.</summary>
/// <param name="Own">Rises with each release that changes a message between silos or a stored record.</param>
public readonly record struct ProtocolRange(int Oldest, int Own)
{
    /// <summary>The first release stated no protocol, and the second had 2. Neither keeps what a later build adds.</summary>
    public static ProtocolRange ThisBuild { get; } = new(Oldest: 3, Own: 3);

    /// <summary>The later of two builds knows whether they get on.</summary>
    public bool Overlaps(ProtocolRange other) => Own >= other.Oldest && other.Own >= Oldest;
}
