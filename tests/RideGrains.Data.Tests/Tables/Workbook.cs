using System.IO.Compression;

namespace RideGrains.Data.Tests.Tables;

/// <summary>Writes the parts of an .xlsx file that hold its cells.</summary>
public static class Workbook
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>The places of Excel's own formats in this workbook's styles.</summary>
    public enum Shown
    {
        General = 0,
        DateAndTime = 1,
        Date = 2,
        Time = 3,
    }

    /// <summary>A cell is text, a number, a flag, a <see cref="Serial"/> or null.</summary>
    public static byte[] Of(params Sheet[] sheets)
    {
        using var stream = new MemoryStream();
        using (var zip = new ZipArchive(stream, ZipArchiveMode.Create))
        {
            void Add(string name, string xml)
            {
                using var writer = new StreamWriter(zip.CreateEntry(name, CompressionLevel.NoCompression).Open());
                writer.Write(xml);
            }

            var names = sheets.Select(
                (sheet, index) => $"<sheet name='{sheet.Name}' sheetId='{index + 1}' state='{sheet.State}' r:id='s{index}'/>"
            );
            var links = sheets.Select(
                (_, index) => $"<Relationship Id='s{index}' Type='{Relations}/worksheet' Target='worksheets/{index}.xml'/>"
            );
            var styles = $"<Relationship Id='styles' Type='{Relations}/styles' Target='styles.xml'/>";
            const string Formats = "<xf numFmtId='0'/><xf numFmtId='22'/><xf numFmtId='14'/><xf numFmtId='21'/>";
            const string Package = "http://schemas.openxmlformats.org/package/2006/relationships";
            Add(
                "xl/workbook.xml",
                $"<workbook xmlns='{Main}' xmlns:r='{Relations}'><sheets>{string.Concat(names)}</sheets></workbook>"
            );
            Add("xl/_rels/workbook.xml.rels", $"<Relationships xmlns='{Package}'>{string.Concat(links)}{styles}</Relationships>");
            Add("xl/styles.xml", $"<styleSheet xmlns='{Main}'><cellXfs>{Formats}</cellXfs></styleSheet>");
            foreach (var (index, sheet) in sheets.Index())
            {
                var rows = sheet.Rows.Select(row => $"<row>{string.Concat(row.Select(CellOf))}</row>");
                Add(
                    $"xl/worksheets/{index}.xml",
                    $"<worksheet xmlns='{Main}'><sheetData>{string.Concat(rows)}</sheetData></worksheet>"
                );
            }
        }

        return stream.ToArray();
    }

    private static string CellOf(object? cell) =>
        cell switch
        {
            null => "<c/>",
            string text => $"<c t='inlineStr'><is><t>{text}</t></is></c>",
            bool flag => $"<c t='b'><v>{(flag ? 1 : 0)}</v></c>",
            Serial serial => FormattableString.Invariant($"<c s='{(int)serial.Shown}'><v>{serial.Days}</v></c>"),
            _ => FormattableString.Invariant($"<c><v>{cell}</v></c>"),
        };

    public sealed record Serial(double Days, Shown Shown);

    public sealed record Sheet(string Name, params object?[][] Rows)
    {
        public string State { get; init; } = "visible";
    }
}
