using RideGrains.Core.Travel;

namespace RideGrains.Dispatch.TravelTimes;

/// <summary>
/// The travel model of each moment. Places, paths and lengths are the same at all times; only durations change, and so
/// smoothly that leaving later never means arriving earlier. Immutable and safe to share between threads.
/// </summary>
public abstract class Traffic
{
    /// <summary>A model that belongs to no moment: for snapping, lengths and drawing.</summary>
    public abstract ITravelModel Usual { get; }

    /// <summary>
    /// The standard deviation of log(real time / estimated time) on trips held out of a fit; null without a fit.
    /// </summary>
    public virtual double? Spread => null;

    /// <summary>A hash of the fitted times; null without a fit.</summary>
    public virtual string? Fingerprint => null;

    public virtual bool VariesByTime => true;

    /// <summary>The same model at all times.</summary>
    public static Traffic Fixed(ITravelModel travel) => new FixedTraffic(travel);

    /// <summary>
    /// The model for driving that starts at this moment. It builds no table, so any moment is as cheap as any other.
    /// </summary>
    public abstract ITravelModel At(DateTimeOffset time);

    private sealed class FixedTraffic(ITravelModel travel) : Traffic
    {
        public override ITravelModel Usual => travel;

        public override bool VariesByTime => false;

        public override ITravelModel At(DateTimeOffset time) => travel;
    }
}
