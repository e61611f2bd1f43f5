using FsCheck;
using FsCheck.Fluent;
using VslVerified.ClosedForm;
using VslVerified.Conformance;
using Outcome = VslVerified.Conformance.Outcome;

namespace VslVerified.Formats.Tests;

public class LayoutProperties
{
    private static readonly Gen<bool> Either = Gen.Elements(true, false);

    private static readonly string[] Slips =
        ["********", "NaN", "0.7o", "overflow", "0.7.7", "0.7+1i", "#N/A", "?", "-", "1.3", ""];

    [Fact]
    public void A_table_in_any_text_layout_is_read_back() => Expect.ForAll(
        (from grid in Grids(Gen.Choose(1, 15_000).Select(digits => digits / 1e4))
         from layout in TextLayouts(grid)
         select (grid, layout)).ToArbitrary(),
        each => Assert.Equal(each.grid.Points, Points(each.layout.Bytes, each.layout.Options)),
        cases: 600);

    [Fact]
    public void Arrays_in_any_binary_layout_are_read_back() => Expect.ForAll(
        (from grid in Grids(Gen.Choose(1, 15_000).Select(digits => digits / 7e3))
         from kind in Gen.Choose(0, Layouts.BinaryCount - 1)
         from isTurned in Either
         from isPacked in Either
         select (grid, file: Layouts.Binary(grid, kind, isTurned, isPacked))).ToArbitrary(),
        each => Assert.Equal(each.grid.Points, Points(each.file.Bytes, each.file.Options)),
        cases: 600);

    /// <summary>
    /// The road is at rest at 0.7, so each table passes until it is damaged. Half of the slips are in the first row.
    /// </summary>
    [Fact]
    public void A_table_with_one_damaged_row_never_passes()
    {
        Solution atRest = Solution.Of(Paper.Road(Paper.FixedLaw, "rho_star"));
        Gen<(TextLayout Whole, TextLayout Damaged)> tables =
            from grid in Grids(Gen.Constant(0.7))
            from layout in TextLayouts(grid)
            let rows = layout.Lines.Index().Where(line => line.Item.IsRow && line.Item.Cells.Contains("0.7")).ToArray()
            from row in Gen.OneOf(Gen.Constant(rows[0]), Gen.Elements(rows))
            from cells in Damaged(row.Item.Cells)
            select (layout, layout with { Lines = [.. layout.Lines.Select((line, i) => i == row.Index ? (cells, true) : line)] });
        Expect.ForAll(tables.ToArbitrary(), cases: 1000, property: table =>
        {
            Assert.True(Passes(table.Whole));
            Assert.False(Passes(table.Damaged), System.Text.Encoding.UTF8.GetString(table.Damaged.Bytes));
        });

        bool Passes(TextLayout table)
        {
            try
            {
                IEnumerable<Sample> rows = SolutionReader.Samples(new MemoryStream(table.Bytes), table.Options);
                return Comparison.Of(atRest, rows, new(1e-6m)).Outcome == Outcome.Pass;
            }
            catch (DataException)
            {
                return false;
            }
        }
    }

    [Fact]
    public void An_array_that_unpacks_beyond_the_limit_is_refused_unread()
    {
        byte[] mat = Layouts.Mat([("rho", [[0.7]])], isPacked: true, isBigEndian: false, claimedRows: 100_000_000);
        byte[] npz = Claiming(Layouts.Zip(true, ("rho.npy", Layouts.NpyHeader("100000000,"))), 128 + 800_000_000);
        byte[] xlsx = Claiming(Layouts.Zip(true, ("xl/worksheets/sheet1.xml", new byte[1000])), 800_000_000);
        Assert.All([mat, npz, xlsx], bytes => Assert.Contains(
            "unpacks to more than", Assert.Throws<DataException>(() => Points(bytes, new())).Message, StringComparison.Ordinal));

        // The last entry of the central directory gives the unpacked size at its byte 24.
        static byte[] Claiming(byte[] zip, int size)
        {
            BitConverter.GetBytes(size).CopyTo(zip, zip.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 24);
            return zip;
        }
    }

    /// <summary>A density is replaced, or runs into the cell before it, or the row ends before it.</summary>
    private static Gen<string[]> Damaged(string[] cells)
    {
        int density = Array.IndexOf(cells, "0.7");
        int before = Math.Max(density, 1) - 1;
        return Gen.Elements(Slips).SelectMany(slip => Gen.Elements<string[]>(
            [.. cells[..density], slip, .. cells[(density + 1)..]],
            [.. cells[..before], cells[before] + cells[before + 1], .. cells[(before + 2)..]],
            [.. cells[..before], cells[before] + "*******", .. cells[(before + 2)..]],
            cells[..(before + 1)]));
    }

    /// <summary>Positions are sixteenths, so none is 0.7. A grid may be square.</summary>
    private static Gen<Grid> Grids(Gen<double> densities) =>
        from times in Rising(Gen.Choose(2, 5), 40, 0.25)
        from positions in Rising(Gen.Choose(3, 6), 16, 0.0625)
        from values in densities.ArrayOf(positions.Length).ArrayOf(times.Length)
        select new Grid(times, positions, values);

    private static Gen<double[]> Rising(Gen<int> counts, int steps, double step) =>
        from count in counts
        from all in Gen.Shuffle(Enumerable.Range(0, steps + 1).ToArray())
        select all.Take(count).Order().Select(i => i * step).ToArray();

    private static Gen<TextLayout> TextLayouts(Grid grid) =>
        from kind in Gen.Choose(0, Layouts.TextCount - 1)
        from separator in Gen.Elements(",", ", ", ";", "\t", " ", "    ")
        from hasTitle in Either
        select Layouts.Text(grid, kind, separator, hasTitle);

    private static (double T, double X, double Rho)[] Points(byte[] bytes, TableOptions options) =>
    [
        .. SolutionReader.Samples(new MemoryStream(bytes), options)
            .Select(row => (row.Time.Value, row.Position.Value, row.Density.Value)).Order(),
    ];
}
