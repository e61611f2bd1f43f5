using System.Text.RegularExpressions;
using VslVerified.Conformance;
using VslVerified.Formulas;

namespace VslVerified.Formats;

/// <summary>Reads another solver's output: a long table or a matrix, as text or as a NumPy array.</summary>
internal static partial class SolutionReader
{
    /// <summary>
    /// The rows of a stream that can seek. Each enumeration reads it anew, and may throw <see cref="DataException"/>.
    /// </summary>
    public static IEnumerable<Sample> Samples(Stream stream, TableOptions options) => options.Pick(Read(stream, options));

    private static IEnumerable<Sample> Read(Stream stream, TableOptions options)
    {
        byte[] start = new byte[8];
        stream.Position = 0;
        stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        if (Foreign(start) is { } problem)
            throw new DataException(problem);
        IEnumerable<Sample> samples = start is [0x93, (byte)'N', (byte)'U', ..] ? NpyReader.Samples(stream, options)
            : options.Matrix is { } axes ? Matrix(stream, axes)
            : Long(stream, options);
        foreach (Sample sample in samples)
            yield return sample;
    }

    private static string? Foreign(ReadOnlySpan<byte> start) =>
        start.StartsWith("PK\u0003\u0004"u8)
            ? "this is a zip archive, such as .npz or .xlsx; save the table as CSV or with numpy.save"
        : start is [0x1F, 0x8B, ..] ? "this is compressed; unpack it, or pipe it in and name the file -"
        : start.StartsWith("MATLAB 5"u8) || start.StartsWith("MATLAB 7"u8)
            ? "this is a MAT-file; write the table with writematrix"
        : start[1..].StartsWith("HDF"u8) ? "this is an HDF5 file; save the table as CSV or with numpy.save"
        : null;

    private static IEnumerable<Sample> Long(Stream stream, TableOptions options)
    {
        using StreamReader text = TextDecoding.Open(stream);
        Reading? blockTime = null;
        var preamble = new Preamble(Columns.IsHeader, column => options.Columns?.Reads(column) == false, allowsOneColumn: false)
        {
            AllowsAnyTitle = options.Headerless is not null,
        };
        var table = new TextTable(text, preamble) { OnComment = comment => blockTime = TimeIn(comment) ?? blockTime };
        if (!table.Next())
            yield break;
        Columns columns = ColumnsOf(table, preamble, options);
        var cut = new CutWatch(isCoordinate: Math.Max(columns.Time, columns.Position) == columns.Count - 1);
        (Func<int, Reading> cell, var blocks) = (table.Number, new Blocks());
        do
        {
            table.RequireCells(columns.Count, columns.Count);
            cut.See(table);
            Reading time = columns.Time >= 0 ? default : options.Time ?? blockTime ?? throw TableOptions.NoTime();
            Sample sample = columns.Sample(table.Line, cell, time);
            blocks.See(sample.Time.Value);
            yield return sample;
        }
        while (table.Next());
        if (blocks.Shortfall() is { } note)
            options.Note(note);
    }

    private static Columns ColumnsOf(TextTable table, Preamble preamble, TableOptions options)
    {
        if (options.Columns is { } given)
            return options.Fit(given, Math.Max(table.Filled, Math.Min(table.Count, table.Header?.Length ?? given.Count)));
        if (table.Header is { } header)
            return Columns.Named(header)
                ?? throw table.HeaderFault("two columns could be the same quantity; choose with --columns");
        if (options.Headerless is { } known)
            return known(table.Filled) ?? throw table.Fault($"the row has {table.Filled} numbers; print t, x, rho and u");
        string title = preamble.Title.Number == 0 ? "" : $" ('{Spelling.Printable(preamble.Title.Text.Trim())}' does not)";
        string example = table.Filled switch { 2 => "x,rho", 3 => "t,x,rho", _ => "t,x,rho,u" };
        throw table.Fault(
            $"no header names the columns x and rho{title}; name the {table.Filled} columns, as in --columns {example}, "
            + "or give the axes of a matrix with --t and --x");
    }

    private static IEnumerable<Sample> Matrix(Stream stream, MatrixAxes axes)
    {
        using StreamReader text = TextDecoding.Open(stream);
        var preamble = new Preamble(Columns.IsHeader, _ => false, allowsOneColumn: true);
        var table = new TextTable(text, preamble);
        if (!table.Next())
            yield break;
        if (table.Header is not null)
            throw table.HeaderFault("the header shows a table with its own positions; leave out --t and --x");
        (int first, int end, int row, var cut) = (preamble.HasIndex ? 1 : 0, table.Filled, 0, new CutWatch());
        (bool byTime, int rows) = axes.Orient(end - first);
        do
        {
            table.RequireCells(end, end);
            cut.See(table);
            if (row == rows)
                throw axes.Mismatch($"has more than {rows} rows");
            for (int column = first; column < end; column++)
                yield return axes.Sample(table.Line, byTime, row, column - first, table.Number(column));
            row++;
        }
        while (table.Next());
        if (row < rows)
            throw axes.Mismatch($"has {row} rows of {end - first}");
    }

    /// <summary>Files for gnuplot often give the time of a block in a comment above it.</summary>
    private static Reading? TimeIn(string comment) =>
        TimeComment().Match(comment) is { Success: true } match
            && NumberText.TryRead(match.Groups[1].ValueSpan, out Reading time, out _)
            ? time
            : null;

    [GeneratedRegex(@"^\s*(?:t|time)\s*[=:]\s*(\S+)\s*$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex TimeComment();

    /// <summary>Runs of rows with one time.</summary>
    private sealed class Blocks
    {
        private double time = double.NaN;
        private long finished = -1, size, current;
        private bool areEqual = true;

        public void See(double next)
        {
            if (next != time)
                (areEqual, size, current, time) = (areEqual && (++finished < 2 || current == size), current, 0, next);
            current++;
        }

        public string? Shortfall() => areEqual && finished > 0 && current < size
            ? $"The last time has {current} rows where the others have {size}. The file may be cut short."
            : null;
    }
}
