using System.Text;
using RideGrains.Data.Files;

namespace RideGrains.Data.Tests.Files;

public class LimitTests : FileTests
{
    private const string Start = $"{Header}\na,2015-12-01 19:45,{Ends}\n";

    [Theory]
    [InlineData("", "line 1")]
    [InlineData(Start, "line 3")]
    [InlineData("{\"time\":\"", "line 1")]
    public void An_endless_line_is_refused(string start, string line) =>
        AssertRefused(() => Trips(start + new string('x', 2_000_000)), line, "250000 characters");

    [Fact]
    public void A_file_is_refused_by_its_size_before_and_after_unpacking()
    {
        var bytes = new byte[InputFile.Mebibyte + 1];
        AssertRefused(() => InputFile.Open(Write(bytes), InputFile.Mebibyte), "limit of 1 MiB");
        AssertRefused(() => Drain(Write(Gzip(bytes)), InputFile.Mebibyte), "limit of 1 MiB");
    }

    [Fact]
    public void Content_that_expands_without_end_is_refused()
    {
        var member = Gzip(new byte[InputFile.Mebibyte]);
        AssertRefused(
            () => Drain(Write([.. Enumerable.Repeat(member, 1000).SelectMany(bytes => bytes)]), long.MaxValue),
            "200 times"
        );
    }

    [Fact]
    public void A_download_that_was_cut_short_is_not_a_shorter_file()
    {
        var bytes = Encoding.UTF8.GetBytes(Start);
        AssertRefused(() => Trips(Gzip(bytes)[..^10]), "truncated");
        AssertRefused(() => Trips(Bzip2(bytes)[..^3]), "cut short");
        AssertRefused(() => Trips([.. Bzip2(bytes), .. Bzip2(bytes)[..20]]), "cut short");
    }

    [Fact]
    public void What_is_not_a_file_is_named()
    {
        AssertRefused(() => Drain(Folder, 1), "is a folder");
        AssertRefused(() => Drain(Path.Combine(Folder, "absent.csv"), 1), "no file", "absent.csv");
        AssertRefused(() => Trips([0x28, 0xB5, 0x2F, 0xFD, 0]), "zstd");
    }

    private static long Drain(string path, long maxBytes)
    {
        using var file = InputFile.Open(path, maxBytes);
        file.Content.CopyTo(Stream.Null);
        return file.Content.Position;
    }
}
