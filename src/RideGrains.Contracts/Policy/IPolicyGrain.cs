namespace RideGrains.Contracts;

/// <summary>Learns and declares the discount slope. There is one in a cluster; use the key 0.</summary>
[Alias("ridegrains.policy")]
public interface IPolicyGrain : IGrainWithIntegerKey
{
    [Alias("get")]
    Task<PolicyView> Get();

    /// <summary>Holds θ at an angle in degrees until it is released.</summary>
    [Alias("pin")]
    Task<Result<PolicyView>> Pin(double theta);

    [Alias("release")]
    Task<PolicyView> Release();

    /// <summary>Null for a day that the policy has not seen.</summary>
    [Alias("report")]
    Task<DayReport?> Report(DateOnly day);
}
