using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Data.Files;
using RideGrains.Data.Tables;

namespace RideGrains.Data.Trips;

/// <summary>Keeps chunks of trips in a temporary file while they wait to be merged.</summary>
internal sealed class TripChunkFile : IDisposable
{
    private const int TripsPerRead = 128;

    private readonly List<string> _files = [];
    private FileStream? _stream;

    /// <summary>Writes a chunk now, and returns it for reading once all chunks are written.</summary>
    public IEnumerable<TripRow> Store(List<TripRow> chunk)
    {
        _stream ??= TemporaryFile.Create();
        var start = _stream.Position;
        var writer = new BinaryWriter(_stream);
        foreach (var row in chunk)
        {
            Write(writer, row);
        }

        return Load(new BinaryReader(_stream), start, chunk.Count);
    }

    public void Dispose() => _stream?.Dispose();

    private IEnumerable<TripRow> Load(BinaryReader reader, long position, int count)
    {
        for (; count > 0; count -= TripsPerRead)
        {
            reader.BaseStream.Position = position;
            var rows = Enumerable.Range(0, Math.Min(count, TripsPerRead)).Select(_ => Read(reader)).ToList();
            position = reader.BaseStream.Position;
            foreach (var row in rows)
            {
                yield return row;
            }
        }
    }

    private static DateTimeOffset? ReadWish(BinaryReader reader)
    {
        var ticks = reader.Read7BitEncodedInt64();
        return ticks == 0 ? null : new DateTimeOffset(ticks, TimeSpan.Zero);
    }

    private void Write(BinaryWriter writer, TripRow row)
    {
        var (trip, origin, _) = row;
        if (_files.LastIndexOf(origin.File) < 0)
        {
            _files.Add(origin.File);
        }

        writer.Write(trip.Id);
        writer.Write(trip.Time.Ticks);
        writer.Write((short)trip.Time.TotalOffsetMinutes);
        writer.Write(trip.Pickup.Lat);
        writer.Write(trip.Pickup.Lon);
        writer.Write(trip.Dropoff.Lat);
        writer.Write(trip.Dropoff.Lon);
        writer.Write7BitEncodedInt(trip.Seats);
        writer.Write7BitEncodedInt(trip.Wheelchairs);
        writer.Write(trip.Pool.HasValue);
        writer.Write(trip.Pool.GetValueOrDefault());
        writer.Write(trip.DetourSensitivity ?? double.NaN);
        writer.Write7BitEncodedInt64(trip.PickupAt?.UtcTicks ?? 0);
        writer.Write7BitEncodedInt64(trip.ArriveBy?.UtcTicks ?? 0);
        writer.Write7BitEncodedInt(_files.LastIndexOf(origin.File));
        writer.Write7BitEncodedInt64(origin.Line);
    }

    private TripRow Read(BinaryReader reader)
    {
        var id = reader.ReadString();
        var time = new DateTimeOffset(reader.ReadInt64(), TimeSpan.FromMinutes(reader.ReadInt16()));
        var pickup = new GeoPoint(reader.ReadDouble(), reader.ReadDouble());
        var dropoff = new GeoPoint(reader.ReadDouble(), reader.ReadDouble());
        var seats = reader.Read7BitEncodedInt();
        var wheelchairs = reader.Read7BitEncodedInt();
        var statesPool = reader.ReadBoolean();
        var pool = reader.ReadBoolean();
        var sensitivity = reader.ReadDouble();
        var pickupAt = ReadWish(reader);
        var arriveBy = ReadWish(reader);
        var file = _files[reader.Read7BitEncodedInt()];
        var line = reader.Read7BitEncodedInt64();
        var trip = new Trip(id, time, pickup, dropoff)
        {
            Seats = seats,
            Wheelchairs = wheelchairs,
            Pool = statesPool ? pool : null,
            DetourSensitivity = double.IsNaN(sensitivity) ? null : sensitivity,
            PickupAt = pickupAt,
            ArriveBy = arriveBy,
        };
        return new TripRow(trip, new RowOrigin(file, line));
    }
}
