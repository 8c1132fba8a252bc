using System.Globalization;
using RideGrains.Core.Travel;

namespace RideGrains.Benchmarks.Replay;

/// <summary>
/// The arguments of each case of <see cref="ReplayBenchmark"/>, with the files that they need written to a folder.
/// </summary>
internal sealed class ReplayInputs(string folder)
{
    /// <summary>A little more than the width of Manhattan, so that its copies lie side by side.</summary>
    private const double DegreesBetweenCities = 0.12;

    private readonly string _hour = Measure.DataPath("benchmarks/hour.csv");
    private readonly string[] _onRoads = ["--network", Measure.DataPath("manhattan")];

    public string[] Minute() => [Measure.DataPath("benchmarks/minute-1945.csv"), .. _onRoads];

    public string[] Hour() => [_hour, "--fleet", EvenFleet(cities: 1), "--sir-gamma", "none", .. _onRoads];

    /// <summary>3,000 cabs, at every sixth pickup of the hour.</summary>
    public string[] Day()
    {
        var fleet = WriteFleet(ReadHour().Where((_, row) => row % 6 == 0).Take(3000).ToList(), cities: 1);
        return [Measure.DataPath("trips/yellow_2015-12-01_day.csv.gz"), "--fleet", fleet, .. _onRoads];
    }

    /// <summary>The hour and its fleet in so many copies of the city, with travel in straight lines.</summary>
    public string[] Cities(int cities)
    {
        var rows = ReadHour().SelectMany(trip => Enumerable.Range(0, cities).Select(trip.ToRow));
        var trips = Write("trips.csv", File.ReadLines(_hour).First(), rows);
        return [trips, "--fleet", EvenFleet(cities), "--sir-gamma", "none"];
    }

    private static double East(double longitude, int city) => Math.Round(longitude + city * DegreesBetweenCities, 6);

    /// <summary>2,000 cabs to a city, at pickups that are evenly spaced through the hour.</summary>
    private string EvenFleet(int cities)
    {
        const int Cabs = 2000;
        var trips = ReadHour();
        return WriteFleet([.. Enumerable.Range(0, Cabs).Select(cab => trips[cab * trips.Count / Cabs])], cities);
    }

    private string WriteFleet(List<HourTrip> starts, int cities)
    {
        var rows = Enumerable
            .Range(0, cities)
            .SelectMany(city => starts.Select(start => $"{start.Pickup.Lat},{East(start.Pickup.Lon, city)},3"));
        return Write("cabs.csv", "id,lat,lon,seats", rows.Select((row, cab) => $"c{cab},{row}"));
    }

    private string Write(string name, string header, IEnumerable<string> rows)
    {
        var path = Path.Combine(folder, name);
        File.WriteAllLines(path, rows.Prepend(header));
        return path;
    }

    private List<HourTrip> ReadHour() => [.. File.ReadLines(_hour).Skip(1).Select(HourTrip.Parse)];

    private sealed record HourTrip(string Id, string Time, GeoPoint Pickup, GeoPoint Dropoff, string Sensitivity)
    {
        public static HourTrip Parse(string line)
        {
            var cells = line.Split(',');
            double Number(int cell) => double.Parse(cells[cell], CultureInfo.InvariantCulture);
            return new HourTrip(cells[0], cells[1], new(Number(2), Number(3)), new(Number(4), Number(5)), cells[6]);
        }

        public string ToRow(int city) =>
            $"{Id}-{city},{Time},{Pickup.Lat},{East(Pickup.Lon, city)},{Dropoff.Lat},{East(Dropoff.Lon, city)},{Sensitivity}";
    }
}
