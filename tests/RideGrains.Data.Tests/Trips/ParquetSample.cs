using Parquet;
using Parquet.Serialization;
using RideGrains.Core.Matching;

namespace RideGrains.Data.Tests.Trips;

/// <summary>Writes trips as Parquet, each in a row group of its own.</summary>
internal sealed class ParquetSample
{
    public string? Id { get; init; }

    public DateTime Time { get; init; }

    public double? PickupLat { get; init; }

    public float PickupLon { get; init; }

    public decimal DropoffLat { get; init; }

    public double DropoffLon { get; init; }

    public int? Seats { get; init; }

    public static async Task<byte[]> Of(IEnumerable<Trip> trips)
    {
        var rows = trips.Select(trip => new ParquetSample
        {
            Id = trip.Id,
            Time = trip.Time.UtcDateTime,
            PickupLat = trip.Pickup.Lat,
            PickupLon = (float)trip.Pickup.Lon,
            DropoffLat = (decimal)trip.Dropoff.Lat,
            DropoffLon = trip.Dropoff.Lon,
        });
        using var stream = new MemoryStream();
        await ParquetSerializer.SerializeAsync(rows, stream, new ParquetOptions { RowGroupSize = 1 });
        return stream.ToArray();
    }
}
