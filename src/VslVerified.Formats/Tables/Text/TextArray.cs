using VslVerified.Conformance;

namespace VslVerified.Formats;

/// <summary>A text table as an array: a first pass finds its shape, and later ones read its numbers.</summary>
internal static class TextArray
{
    private const int MaxRows = 10_000_000;

    /// <param name="text">The table.</param>
    /// <param name="rules">How to find its rows.</param>
    /// <param name="log">Hears which lines were skipped.</param>
    public static NumberArray Of(Stream text, TableRules rules, ReadingLog log)
    {
        var table = new TextTable(text, rules);
        var cut = new CutWatch();
        List<long> lines = [];
        int width = 0;
        while (table.Next())
        {
            if (lines.Count == MaxRows)
                throw table.Fault($"the matrix has more than {MaxRows} rows; if it is a table of points, use --columns");
            width = lines.Count == 0 ? table.Filled : width;
            table.RequireCells(width, width);
            cut.See(table);
            lines.Add(table.Line);
        }

        if (table.Skipped() is { } skipped)
            log.Describe(skipped);
        return new NumberArray("", lines.Count, width, IsByColumn: false, Values(text, rules, width))
        {
            LineOf = row => lines[(int)row],
        };
    }

    private static IEnumerable<Reading> Values(Stream text, TableRules rules, int width)
    {
        var table = new TextTable(text, rules);
        while (table.Next())
        {
            table.RequireCells(width, width);
            for (int column = 0; column < width; column++)
            {
                bool isLabel = column == 0 && table.Header is { HasIndex: true } && !NumberText.IsNumber(table[0].ToString());
                yield return isLabel ? Reading.Blank : table.Number(column);
            }
        }
    }
}
