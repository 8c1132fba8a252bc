using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Data.Files;
using RideGrains.Data.Tables;

namespace RideGrains.Data.Trips;

/// <summary>Keeps runs of trips in a temporary file, which only its owner can read and which goes when it is closed.</summary>
internal sealed class TripSpill : IDisposable
{
    private const int TripsPerRead = 128;

    private readonly List<string> _files = [];
    private FileStream? _stream;

    /// <summary>Writes a run now, and returns it for reading once all runs are written.</summary>
    public IEnumerable<TripRow> Store(List<TripRow> run)
    {
        _stream ??= TemporaryFile.Create();
        var start = _stream.Position;
        var writer = new BinaryWriter(_stream);
        run.ForEach(row => Write(writer, row));
        return Load(new BinaryReader(_stream), start, run.Count);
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

    private void Write(BinaryWriter writer, TripRow row)
    {
        var (trip, origin) = row;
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
        writer.Write(
            (sbyte)(
                trip.Pool switch
                {
                    true => 1,
                    false => 0,
                    null => -1,
                }
            )
        );
        writer.Write(trip.DetourSensitivity ?? double.NaN);
        writer.Write7BitEncodedInt(_files.LastIndexOf(origin.File));
        writer.Write7BitEncodedInt64(origin.Line);
    }

    private TripRow Read(BinaryReader reader)
    {
        var trip = new Trip(
            reader.ReadString(),
            new DateTimeOffset(reader.ReadInt64(), TimeSpan.FromMinutes(reader.ReadInt16())),
            new GeoPoint(reader.ReadDouble(), reader.ReadDouble()),
            new GeoPoint(reader.ReadDouble(), reader.ReadDouble())
        )
        {
            Seats = reader.Read7BitEncodedInt(),
            Pool = reader.ReadSByte() is >= 0 and var pool ? pool == 1 : null,
            DetourSensitivity = reader.ReadDouble() is not double.NaN and var sensitivity ? sensitivity : null,
        };
        return new TripRow(trip, new RowOrigin(_files[reader.Read7BitEncodedInt()], reader.Read7BitEncodedInt64()));
    }
}
