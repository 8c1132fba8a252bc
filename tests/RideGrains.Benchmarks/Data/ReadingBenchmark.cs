using System.Diagnostics;
using System.Globalization;
using System.IO.Compression;
using RideGrains.Data.Trips;

namespace RideGrains.Benchmarks.Data;

/// <summary>
/// The speed of reading a day of trips beside a naive reader, and the memory of picking an hour from one day or ten.
/// </summary>
internal static class ReadingBenchmark
{
    public static Benchmark Command { get; } = new("reading", "Rows a second, and memory as trip files grow.", Run);

    private static async Task Run(string[] args)
    {
        // A peak cannot be reset, so each is taken in a process of its own.
        if (args is [var file])
        {
            var hour = new TimeWindow(new(19, 0), new(20, 0), LastDate: new(2015, 12, 1));
            var source = new TripSource([file], new() { Window = hour });
            var trips = source.ReadInTimeOrder().Count();
            Measure.Row($"{source.Rows:N0}", $"{trips:N0}", $"{Measure.PeakMegabytes:F0} MB");
            return;
        }

        var folder = Directory.CreateTempSubdirectory("ridegrains-");
        try
        {
            var packed = Measure.DataPath("trips/yellow_2015-12-01_day.csv.gz");
            var (day, tenDays) = (Repeat(packed, 1, folder), Repeat(packed, 10, folder));
            Speeds(day, packed);
            Console.WriteLine();
            Measure.Header("Rows in the file", "Trips picked", "Peak memory");
            foreach (var path in new[] { day, tenDays })
            {
                using var child = Process.Start(Environment.ProcessPath!, [Command.Name, path]);
                await child.WaitForExitAsync();
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static void Speeds(string day, string packed)
    {
        Measure.Header("Reader", "Rows a second", "Against naive");
        var naive = Measure.Median(() => File.ReadLines(day).Skip(1).Select(ParseNaively).Count());
        Row("Naive: split lines, parse five cells, check nothing", naive);
        Row("CSV", Measure.Median(() => new TripSource([day]).Read().Count()));
        Row("CSV, gzipped", Measure.Median(() => new TripSource([packed]).Read().Count()));
        Row("CSV, sorted by time through the disk", Measure.Median(() => new TripSource([day]).ReadInTimeOrder().Count()));

        void Row(string name, Timed<int> run) =>
            Measure.Row(name, $"{naive.Result / run.Seconds:N0}", $"{naive.Seconds / run.Seconds:F2}");
    }

    private static (DateTime, double, double, double, double) ParseNaively(string line)
    {
        var cells = line.Split(',');
        return (DateTime.Parse(cells[1], CultureInfo.InvariantCulture), Number(5), Number(6), Number(9), Number(10));

        double Number(int column) => double.Parse(cells[column], CultureInfo.InvariantCulture);
    }

    /// <summary>The day as plain text, and again under each later date.</summary>
    private static string Repeat(string packed, int days, DirectoryInfo folder)
    {
        var path = Path.Combine(folder.FullName, $"{days}.csv");
        using var output = new StreamWriter(path);
        for (var day = 1; day <= days; day++)
        {
            using var input = new StreamReader(new GZipStream(File.OpenRead(packed), CompressionMode.Decompress));
            var date = $"2015-12-{day:D2}";
            while (input.ReadLine() is { } line)
            {
                output.WriteLine(line.Replace("2015-12-01", date, StringComparison.Ordinal));
            }
        }

        return path;
    }
}
