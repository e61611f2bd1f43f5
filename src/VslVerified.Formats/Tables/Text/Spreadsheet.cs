using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using VslVerified.Conformance;

namespace VslVerified.Formats;

/// <summary>
/// Turns one sheet of an Excel workbook into text with a tab between cells, so that it is read like any table. A row keeps its
/// number as its line. A formula counts as the value that was saved with it.
/// </summary>
internal static class Spreadsheet
{
    private const long MaxBytes = 256L << 20;

    /// <summary>For what is held in memory, such as the shared texts and the styles.</summary>
    private const long MaxHeldBytes = 16L << 20;

    /// <summary>A sheet packs to about a tenth. One that packs far better is one huge cell or the like.</summary>
    private const int MaxRatio = 60;

    private const long MaxCells = 20_000_000;
    private const long MaxTextBytes = 120L << 20;

    public static TableFile Open(Stream stream, ZipArchiveEntry[] parts, string? sheet)
    {
        RequireSmall(parts);

        // The library asks for a Windows code page, which the runtime has only on request.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            using IExcelDataReader reader = ExcelReaderFactory.CreateOpenXmlReader(new StreamWindow(stream));
            string chosen = Choose(reader, sheet);
            reader.Reset();
            for (bool hasMore = true; hasMore && reader.Name != chosen;)
                hasMore = reader.NextResult();
            string among = reader.ResultsCount > 1 ? $" with {reader.ResultsCount} sheets" : "";
            string format = $"the sheet {ReadingLog.Quote(chosen)} of a workbook{among}";
            (MemoryStream text, long gaps) = ToText(reader);
            if (gaps > 0)
                SheetErrors.RequireKnown(parts.Where(IsSheet));
            string skipped = $" (without {ReadingLog.Counted(gaps, "row")} of empty cells)";
            return new TableFile(gaps > 0 ? format + skipped : format, text, []);
        }
        catch (Exception error) when (error is not DataException)
        {
            throw new DataException("the workbook is damaged or cut short; save it again, as .xlsx or as CSV");
        }
    }

    private static DataException TooLarge() => new(
        "the workbook unpacks to more than 256 MiB, 16 MiB of texts and styles, or 20 million cells; save the sheet as CSV");

    private static bool IsSheet(ZipArchiveEntry part) =>
        part.FullName.Contains("worksheets/", StringComparison.Ordinal) && part.Name.EndsWith(".xml", StringComparison.Ordinal);

    private static void RequireSmall(ZipArchiveEntry[] parts)
    {
        ZipArchiveEntry[] read = [.. parts.Where(part => !part.FullName.StartsWith("xl/media/", StringComparison.Ordinal))];
        double held = read.Where(part => !part.FullName.Contains("worksheets/", StringComparison.Ordinal)).Sum(Size);
        bool isInflated = parts.Any(part => part.Length > MaxHeldBytes && part.Length / MaxRatio > part.CompressedLength);
        if (parts.Sum(Size) > MaxBytes || held > MaxHeldBytes || isInflated)
            throw TooLarge();

        static double Size(ZipArchiveEntry part) => part.Length;
    }

    /// <summary>The sheet with this name, or else the only one that has numbers.</summary>
    private static string Choose(IExcelDataReader reader, string? sheet)
    {
        List<string> all = [];
        List<string> withNumbers = [];
        do
        {
            all.Add(reader.Name);
            if (sheet is null && HasNumbers(reader))
                withNumbers.Add(reader.Name);
        }
        while (reader.NextResult());
        if (sheet is not null && !all.Contains(sheet))
        {
            throw new DataException(
                $"no sheet is named {ReadingLog.Quote(sheet)}; the workbook has {List(all)}, so correct --sheet");
        }

        if (withNumbers.Count > 1)
        {
            throw new DataException(
                $"the sheets {List(withNumbers)} have numbers; keep one, or in 'vsl compare' add --sheet NAME");
        }

        return sheet ?? withNumbers.FirstOrDefault(all[0]);

        static string List(List<string> names) => ReadingLog.List(names.Select(ReadingLog.Quote));
    }

    /// <summary>Whether the start of the sheet has a number, which may be stored as text.</summary>
    private static bool HasNumbers(IExcelDataReader reader)
    {
        for (int row = 0; row < 1000 && reader.Read(); row++)
        {
            if (Enumerable.Range(0, Math.Min(reader.FieldCount, 100)).Any(column => NumberText.IsNumber(TextOf(reader, column))))
                return true;
        }

        return false;
    }

    /// <summary>The gaps are the empty rows after the first filled one.</summary>
    private static (MemoryStream Text, long Gaps) ToText(IExcelDataReader reader)
    {
        if ((long)reader.RowCount * reader.FieldCount > MaxCells)
            throw TooLarge();
        var text = new MemoryStream();
        int margin = reader.FieldCount;
        long gaps = 0;
        while (reader.Read())
        {
            string[] cells = [.. Enumerable.Range(0, reader.FieldCount).Select(column => CellText(reader, column))];
            int leading = cells.TakeWhile(cell => cell.Length == 0).Count();
            gaps += leading == cells.Length && margin < cells.Length ? 1 : 0;
            margin = Math.Min(margin, leading);
            text.Write(Encoding.UTF8.GetBytes(string.Join('\t', cells) + "\n"));
            if (text.Length > MaxTextBytes)
                throw TooLarge();
        }

        RemoveMargin(text, margin);
        return (text, gaps);
    }

    /// <summary>A table need not start in column A. Each line starts with a tab for each empty column.</summary>
    private static void RemoveMargin(MemoryStream text, int margin)
    {
        Span<byte> bytes = text.GetBuffer().AsSpan(0, (int)text.Length);
        int kept = 0;
        int column = 0;
        foreach (byte letter in bytes)
        {
            if (column++ >= margin || letter == '\n')
                bytes[kept++] = letter;
            column = letter == '\n' ? 0 : column;
        }

        text.SetLength(kept);
    }

    private static string CellText(IExcelDataReader reader, int column) =>
        reader.GetCellError(column) is { } error ? SheetErrors.TextOf(error) : TextOf(reader, column);

    private static string TextOf(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        null => "",
        double number => number.ToString("R", CultureInfo.InvariantCulture),
        DateTime date => date.ToString("s", CultureInfo.InvariantCulture),
        var other => string.Concat(Convert.ToString(other, CultureInfo.InvariantCulture)!.Select(Inline)),
    };

    private static char Inline(char letter) => char.IsControl(letter) || letter is '\u2028' or '\u2029' or '"' ? ' ' : letter;
}
