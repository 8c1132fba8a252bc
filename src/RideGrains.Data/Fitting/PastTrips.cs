using RideGrains.Core;
using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Data.Trips;

namespace RideGrains.Data.Fitting;

/// <summary>The trips of a fit, split at random into those that it learns from and a fifth on which it is tested.</summary>
/// <param name="OnlyZones">True when no file gave positions.</param>
public sealed record PastTrips(PastTrip[] Training, PastTrip[] HeldOut, bool OnlyZones)
{
    /// <summary>Of more trips than this, a random sample is kept.</summary>
    public const int MaxTrips = 1_000_000;
    public const int MinTrips = 20;

    /// <summary>Reads trips that have durations, in bounded memory.</summary>
    /// <param name="source">With <see cref="TripOptions.ReadsDurations"/> set.</param>
    public static PastTrips Read(TripSource source, RoadTravel map, CancellationToken cancellation = default)
    {
        var random = new Random(source.Options.Seed);
        List<PastTrip> sample = [];
        var seen = 0L;
        foreach (var admitted in source.Admit(source.Read(), new RideRules { Capacity = int.MaxValue }, map))
        {
            cancellation.ThrowIfCancellationRequested();
            var seconds = admitted.Seconds ?? throw new ArgumentException("The source reads no durations.", nameof(source));
            var trip = new PastTrip(admitted.Trip.Time, admitted.Rider.Pickup, admitted.Rider.Dropoff, seconds);
            seen++;
            AddToSample(sample, trip, seen, random);
        }

        CheckDurationsMakeSense(source);
        var onlyZones = source.Files.All(file => file.Columns.ContainsKey(TripColumns.PickupZone.Name));
        return Split(sample, onlyZones, source.Options.Seed);
    }

    /// <summary>The split depends on the seed, but not on the order of the trips.</summary>
    public static PastTrips Split(IEnumerable<PastTrip> trips, bool onlyZones, int seed)
    {
        var all = trips.OrderBy(trip => (trip.Start, trip.Pickup.Node, trip.Dropoff.Node, trip.Seconds)).ToArray();
        if (all.Length < MinTrips)
        {
            throw new BadInputException($"A fit needs at least {MinTrips} trips on the map, and there are only {all.Length}.");
        }

        new Random(seed).Shuffle(all);
        var heldOut = all.Length / 5;
        return new PastTrips(all[heldOut..], all[..heldOut], onlyZones);
    }

    /// <summary>Reservoir sampling: every trip seen so far is equally likely to be in the sample.</summary>
    private static void AddToSample(List<PastTrip> sample, PastTrip trip, long seen, Random random)
    {
        if (sample.Count < MaxTrips)
        {
            sample.Add(trip);
            return;
        }

        var slot = random.NextInt64(seen);
        if (slot < MaxTrips)
        {
            sample[(int)slot] = trip;
        }
    }

    // In the wrong unit, the few durations that look possible would give a fit that is far off.
    private static void CheckDurationsMakeSense(TripSource source)
    {
        var junk = source.Skipped.Counts.GetValueOrDefault(SkipReasons.BadDuration);
        if (junk > source.Trips)
        {
            throw new BadInputException(
                $"Most durations are missing or impossible: {junk} of {junk + source.Trips}."
                    + SkipReasons.AdviceFor(SkipReasons.BadDuration)
            );
        }
    }
}
