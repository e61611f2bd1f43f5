using VslVerified.Conformance;
using VslVerified.Formulas;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Formats;

/// <summary>
/// Reads a table of positions and densities as exact decimals. A header picks the two columns by name; without one there
/// must be exactly two, x first.
/// </summary>
internal static class ProfileTableReader
{
    private static readonly string[] DensityNames = [.. Columns.DensityNames, "RHO0", "RHO_0", "Ρ0"];

    /// <exception cref="ScenarioException">The message names the line.</exception>
    public static TableProfile Read(string name, byte[] bytes)
    {
        try
        {
            using StreamReader text = TextDecoding.Open(new MemoryStream(bytes));
            return Read(new TextTable(text, cells => Find(cells) is ([_, ..], [_, ..])));
        }
        catch (DataException error)
        {
            throw new ScenarioException("initial.table", $"{Spelling.Printable(name, 200)}, {error.Message}");
        }
    }

    private static (int[] Positions, int[] Densities) Find(string[] header) =>
        (Columns.Find(header, Columns.PositionNames), Columns.Find(header, DensityNames));

    private static TableProfile Read(TextTable table)
    {
        if (!table.Next())
            throw table.Fault("the file ends without a row of numbers; give two columns under the header x,rho");
        (int x, int rho) = table.Header is not { } header ? (0, 1)
            : Find(header) is ([int position], [int density]) ? (position, density)
            : throw table.HeaderFault("several columns could be x or rho; rename the ones that are not meant");
        if (table.Header is null && table.Filled > 2)
            throw table.Fault("the row has more than two numbers, and no header names the columns x and rho; add one");
        int width = table.Header?.Length ?? 2;
        List<Rational> positions = [], densities = [];
        do
        {
            table.RequireCells(Math.Max(x, rho) + 1, width);
            if (positions.Count == TableProfile.MaxPoints)
                throw table.Fault("the table has more than 100000 points; thin it out");
            positions.Add(table.Exact(x));
            densities.Add(table.Exact(rho));
            if (positions is [.., var before, var last] && last <= before)
                throw table.Fault($"x must increase, but {last} follows {before}; sort the table and drop repeats");
        }
        while (table.Next());
        return new TableProfile(positions, densities);
    }
}
