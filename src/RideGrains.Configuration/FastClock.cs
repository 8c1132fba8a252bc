namespace RideGrains.Configuration;

/// <summary>A city clock that agrees with the real one at one instant and runs faster, so that processes can share it.</summary>
internal sealed class FastClock(DateTimeOffset anchor, double speed) : TimeProvider
{
    public override DateTimeOffset GetUtcNow() => anchor.ToUniversalTime() + (base.GetUtcNow() - anchor) * speed;
}
