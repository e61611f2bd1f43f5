using System.Globalization;
using System.IO.Compression;
using System.Text;
using VslVerified.Conformance;

namespace VslVerified.Formats.Tests;

/// <summary>Densities on a grid, with a row for each time.</summary>
internal sealed record Grid(double[] Times, double[] Positions, double[][] Densities)
{
    public (double T, double X, double Rho)[] Points =>
        [.. Times.SelectMany((t, i) => Positions.Select((x, j) => (t, x, Densities[i][j])))];

    public double[][] ByPosition => [.. Positions.Select((_, j) => Densities.Select(row => row[j]).ToArray())];
}

/// <summary>A table as text: its lines, which of them are rows, and the flags that it needs.</summary>
internal sealed record TextLayout(IReadOnlyList<(string[] Cells, bool IsRow)> Lines, string Separator, TableOptions Options)
{
    public byte[] Bytes => Encoding.UTF8.GetBytes(string.Concat(Lines.Select(line => string.Join(Separator, line.Cells) + "\n")));
}

/// <summary>Writes a grid in each layout that is read. It shares no code with the readers.</summary>
internal static class Layouts
{
    public const int TextCount = 13;
    public const int BinaryCount = 6;

    public static TextLayout Text(Grid grid, int kind, string separator, bool hasTitle)
    {
        TableOptions byColumns = new() { Columns = Columns.Parse("t,x,rho") };
        TableOptions byAxes = AxesOf(grid);
        IEnumerable<(string[], bool)> points = grid.Points.Select(point => Row(point.T, point.X, point.Rho));
        IEnumerable<(string[], bool)> labelled = grid.Times.Select((t, i) => Row([t, .. grid.Densities[i]]));
        string[] numbering = [.. grid.Positions.Select((_, j) => $"{j}")];
        (IEnumerable<(string[], bool)> Lines, TableOptions Options) table = kind switch
        {
            0 => ([Words("t", "x", "rho"), .. points], new()),
            1 => (points, byColumns),
            2 => ([Words("# rho", "time", "x"), .. grid.Points.Select(point => Row(point.Rho, point.T, point.X))], new()),
            3 => ([Words("0", "1", "2"), .. points], byColumns),
            4 => ([Words("x", "rho"), .. Blocks(grid, t => $"# step 3, t = {Number(t)} s")], new()),
            5 => ([Words("# x rho"), .. Blocks(grid, t => $"\"t={Number(t)}\"")], new()),
            6 => ([Words("VARIABLES = \"x\", \"rho\""), .. Blocks(grid, t => Zone(grid, t))], new()),
            7 => ([Words("x", "rho"), .. Blocks(grid, _ => "")], new() { Times = byAxes.Times }),
            8 => (grid.Densities.Select(Row), byAxes with { Rows = RowKind.Times }),
            9 => (grid.Positions.Select((x, j) => Row([x, .. grid.ByPosition[j]])), byAxes),
            10 => ([Words(["t", .. grid.Positions.Select(Number)]), .. labelled], new()),
            11 => ([Words(numbering), .. grid.Densities.Select(Row)], byAxes with { Rows = RowKind.Times }),
            _ => (Enumerable.Range(0, 3).Select(i => Row([.. grid.Points.Select(p => new[] { p.T, p.X, p.Rho }[i])])), byColumns),
        };
        return new([.. hasTitle ? [Words("Results of my solver, 2nd order")] : Array.Empty<(string[], bool)>(), .. table.Lines],
            separator, table.Options);
    }

    public static (byte[] Bytes, TableOptions Options) Binary(Grid grid, int kind, bool isTurned, bool isPacked)
    {
        double[][] matrix = isTurned ? grid.ByPosition : grid.Densities;
        var rows = new TableOptions { Rows = isTurned ? RowKind.Positions : RowKind.Times };
        double[][] points = [.. grid.Points.Select(point => new[] { point.T, point.X, point.Rho })];
        double[][] times = [.. grid.Times.Select(t => grid.Positions.Select(_ => t).ToArray())];
        (string, double[][])[] named = [("t", [grid.Times]), ("x", [grid.Positions]), ("rho", matrix)];
        return kind switch
        {
            0 => (Npy(matrix, byColumn: isPacked), AxesOf(grid) with { Rows = rows.Rows }),
            1 => (Npy(points, byColumn: isTurned), new() { Columns = Columns.Parse("t,x,rho") }),
            2 => (Zip(isPacked, [.. named.Select(each => (each.Item1 + ".npy", Npy(each.Item2, byColumn: false)))]), rows),
            3 => (Zip(isPacked, ("t.npy", Npy(times, isTurned)), ("x.npy", Npy([grid.Positions], false)),
                ("rho.npy", Npy(grid.Densities, byColumn: false))), new() { Rows = RowKind.Times }),
            4 => (Mat(named, isPacked, isBigEndian: false), rows),
            _ => (Mat(named, isPacked, isBigEndian: true), rows),
        };
    }

    public static byte[] NpyHeader(string shape, bool byColumn = false)
    {
        string header = $"{{'descr': '<f8', 'fortran_order': {byColumn}, 'shape': ({shape}), }}".PadRight(117) + "\n";
        return [0x93, .. "NUMPY"u8, 1, 0, 118, 0, .. Encoding.ASCII.GetBytes(header)];
    }

    public static byte[] Zip(bool isPacked, params (string Name, byte[] Content)[] parts)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach ((string name, byte[] content) in parts)
            {
                using Stream part =
                    archive.CreateEntry(name, isPacked ? CompressionLevel.Optimal : CompressionLevel.NoCompression).Open();
                part.Write(content);
            }
        }

        return bytes.ToArray();
    }

    /// <summary>The least that makes an .xlsx file. A cell that starts with # is an error.</summary>
    public static byte[] Workbook(string[][] rows)
    {
        const string Schemas = "http://schemas.openxmlformats.org";
        const string Main = $"xmlns='{Schemas}/spreadsheetml/2006/main'";
        const string Links = $"{Schemas}/officeDocument/2006/relationships";
        const string Sheets = "<sheets><sheet name='a' sheetId='1' r:id='r1'/></sheets>";
        string data = string.Concat(rows.Select(row => $"<row>{string.Concat(row.Select(Cell))}</row>"));
        string link = $"<Relationship Id='r1' Type='{Links}/worksheet' Target='worksheets/sheet1.xml'/>";
        (string Name, string Xml)[] parts =
        [
            ("workbook.xml", $"<workbook {Main} xmlns:r='{Links}'>{Sheets}</workbook>"),
            ("_rels/workbook.xml.rels", $"<Relationships xmlns='{Schemas}/package/2006/relationships'>{link}</Relationships>"),
            ("worksheets/sheet1.xml", $"<worksheet {Main}><sheetData>{data}</sheetData></worksheet>"),
        ];
        return Zip(true, [.. parts.Select(part => ("xl/" + part.Name, Encoding.UTF8.GetBytes(part.Xml)))]);

        static string Cell(string text) => $"<c t='{(text[0] == '#' ? "e" : "str")}'><v>{text}</v></c>";
    }

    /// <summary>With <paramref name="claimedRows"/>, each array claims a size that it does not have.</summary>
    public static byte[] Mat((string Name, double[][] Rows)[] arrays, bool isPacked, bool isBigEndian, int? claimedRows = null)
    {
        byte[] mark = isBigEndian ? [1, 0, .. "MI"u8] : [0, 1, .. "IM"u8];
        return [.. Encoding.ASCII.GetBytes("MATLAB 5.0 MAT-file".PadRight(124)), .. mark, .. arrays.SelectMany(Variable)];

        byte[] Ordered(byte[] bytes) => isBigEndian ? [.. Enumerable.Reverse(bytes)] : bytes;

        byte[] Words(params int[] words) => [.. words.SelectMany(word => Ordered(BitConverter.GetBytes(word)))];

        byte[] Variable((string Name, double[][] Rows) array)
        {
            int rows = claimedRows ?? array.Rows.Length;
            int size = 8 * rows * array.Rows[0].Length;
            byte[] matrix =
            [
                .. Words(14, 56 + size, 6, 8, 6, 0, 5, 8, rows, array.Rows[0].Length, 1, array.Name.Length),
                .. Encoding.ASCII.GetBytes(array.Name.PadRight(8, '\0')),
                .. Words(9, size),
                .. Flat(array.Rows, byColumn: true).SelectMany(value => Ordered(BitConverter.GetBytes(value))),
            ];
            using var packed = new MemoryStream();
            using (var zlib = new ZLibStream(packed, CompressionLevel.Optimal, leaveOpen: true))
                zlib.Write(matrix);
            return isPacked ? [.. Words(15, (int)packed.Length), .. packed.ToArray()] : matrix;
        }
    }

    private static byte[] Npy(double[][] rows, bool byColumn) =>
        [.. NpyHeader($"{rows.Length}, {rows[0].Length}", byColumn), .. Flat(rows, byColumn).SelectMany(BitConverter.GetBytes)];

    private static IEnumerable<double> Flat(double[][] rows, bool byColumn) =>
        byColumn ? rows[0].SelectMany((_, j) => rows.Select(row => row[j])) : rows.SelectMany(row => row);

    private static TableOptions AxesOf(Grid grid) =>
        new() { Times = [.. grid.Times.Select(Reading.Of)], Positions = [.. grid.Positions.Select(Reading.Of)] };

    private static string Number(double value) => value.ToString("0.0###", CultureInfo.InvariantCulture);

    private static string Zone(Grid grid, double t) =>
        $"ZONE T=\"frame\", I={grid.Positions.Length}, F=POINT, SOLUTIONTIME={Number(t)}";

    private static (string[], bool) Row(params double[] values) => ([.. values.Select(Number)], true);

    private static (string[], bool) Words(params string[] words) => (words, false);

    private static IEnumerable<(string[], bool)> Blocks(Grid grid, Func<double, string> title) => grid.Times.SelectMany(
        (t, i) => grid.Positions.Select((x, j) => Row(x, grid.Densities[i][j])).Prepend(Words(title(t))));
}
