using System.IO.Compression;
using System.Xml;
using ExcelDataReader;
using VslVerified.Conformance;

namespace VslVerified.Formats;

/// <summary>The cells of a workbook that hold an error. A row of them must never be taken for an empty one.</summary>
internal static class SheetErrors
{
    /// <summary>The errors that the library reports. It gives any other as an empty cell.</summary>
    private static readonly Dictionary<CellError, string> Known = new()
    {
        [CellError.DIV0] = "#DIV/0!",
        [CellError.NA] = "#N/A",
        [CellError.NAME] = "#NAME?",
        [CellError.NULL] = "#NULL!",
        [CellError.NUM] = "#NUM!",
        [CellError.REF] = "#REF!",
        [CellError.VALUE] = "#VALUE!",
    };

    /// <summary>The error as the sheet shows it, which a text table reads as NaN.</summary>
    public static string TextOf(CellError error) => Known.GetValueOrDefault(error, "#N/A");

    /// <summary>Refuses sheets with an error that would be read as an empty cell.</summary>
    public static void RequireKnown(IEnumerable<ZipArchiveEntry> sheets)
    {
        foreach (ZipArchiveEntry sheet in sheets)
        {
            using Stream content = sheet.Open();
            using var xml = XmlReader.Create(content);
            RequireKnown(xml);
        }
    }

    private static void RequireKnown(XmlReader xml)
    {
        bool isError = false;
        string? name = null;
        while (xml.Read())
        {
            if (xml.NodeType != XmlNodeType.Element)
                continue;
            if (xml.LocalName == "c")
            {
                isError = xml.GetAttribute("t") == "e";
                name = xml.GetAttribute("r");
            }
            else if (isError && xml.LocalName == "v" && xml.ReadString() is var error && !Known.ContainsValue(error))
            {
                string cell = name is null ? "a cell" : $"the cell {ReadingLog.Quote(name)}";
                throw new DataException(
                    $"{cell} of a sheet holds the error {ReadingLog.Quote(error)}; mend or clear it, or save the table as CSV");
            }
        }
    }
}
