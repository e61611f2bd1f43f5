using VslVerified.Conformance;
using VslVerified.Intervals;

namespace VslVerified.Formats;

/// <summary>
/// The times or positions in a file: all of its numbers if it is one row or one column, or else the different values of the
/// column or array with that name.
/// </summary>
internal static class ListFile
{
    /// <exception cref="DataException">The file holds no such list, or one that is too long.</exception>
    public static Rational[] Read(Stream stream, QuantityNames quantity)
    {
        TableFile file = TableFile.Open(stream);
        IEnumerable<Rational> values = file.Text is null ? FromArrays(file.Arrays, quantity) : FromText(file.Text, quantity);
        return values.Take(NumberList.MaxCount + 1).ToArray() switch
        {
            [] => throw new DataException("the file has no numbers; write one on each line"),
            { Length: > NumberList.MaxCount } => throw new DataException("the list has more than 1000000 values; shorten it"),
            var list => list,
        };
    }

    private static IEnumerable<Rational> FromArrays(NumberArray[] all, QuantityNames quantity)
    {
        var arrays = new NamedArrays(all);
        if (arrays.Sole is { IsVector: true } sole)
            return sole.Values.Select(NumberText.Shortest);
        NumberArray named = arrays.Find(quantity, "save only the one that is meant") ?? throw new DataException(
            $"the file holds neither one vector nor an array named {quantity.Symbol}; save the list as one of those");
        return named.Values.Distinct().Select(NumberText.Shortest);
    }

    private static IEnumerable<Rational> FromText(Stream text, QuantityNames quantity)
    {
        var table = new TextTable(text, new TableRules(cells => quantity.Find(cells).Length == 1) { AllowsOneColumn = true });
        if (!table.Next())
            return [];
        if (table.Titles is [Title title, ..])
        {
            throw LineReader.Fault(
                title.Line, $"{ReadingLog.Quote(title.Text)} is no number; correct it, or start the line with #");
        }

        if (table.Header is { } header && quantity.Find(header.Names) is [int named] && table.Count == header.Names.Length)
            return table.Count == 1 ? Column(table, 0) : Column(table, named).Distinct();
        if (table.Filled == 1)
            return Column(table, 0);
        Rational[] row = [.. Enumerable.Range(0, table.Filled).Select(table.Exact)];
        return table.Next()
            ? throw table.Fault($"the table has several columns, and none is named {quantity.Symbol}; add a header, or keep one")
            : row;
    }

    private static IEnumerable<Rational> Column(TextTable table, int column)
    {
        int width = table.Count;
        do
        {
            table.RequireCells(column + 1, width);
            yield return table.Exact(column);
        }
        while (table.Next());
    }
}
