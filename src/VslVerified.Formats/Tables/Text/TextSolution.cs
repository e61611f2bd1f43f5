using VslVerified.Conformance;

namespace VslVerified.Formats;

/// <summary>The rows of a solution that is saved as text. The header, the flags and the first rows decide the layout.</summary>
internal sealed class TextSolution
{
    /// <summary>So many rows, and so many cells of each, are looked at before the layout is settled.</summary>
    private const int PreviewSize = 64;

    private readonly TableFile file;
    private readonly TableOptions options;
    private readonly List<string[]> preview = [];
    private readonly TableHeader? header;
    private readonly int width;
    private readonly long firstLine;
    private readonly Title? lastTitle;
    private readonly bool hasSpaces;
    private TableRules rules;

    private TextSolution(TableFile file, TableOptions options)
    {
        this.file = file;
        this.options = options;
        rules = RulesFor(options);
        var table = new TextTable(file.Text!, rules);
        if (table.Next())
        {
            firstLine = table.Line;
            int named = table.Header is { IsComment: false } names ? names.Names.Length : options.Columns?.Count ?? 0;
            width = Math.Max(table.Filled, Math.Min(table.Count, named));
            do
                preview.Add(table.Texts(PreviewSize));
            while (preview.Count < Math.Min(width + 2, PreviewSize) && table.Next());
        }

        header = table.Header;
        hasSpaces = table.IsSeparatedBySpaces;
        lastTitle = table.Titles.Count > 0 ? table.Titles[^1] : null;
    }

    private bool HasNamedColumns => header is not null && options.Naming.IsHeader(header.Names);

    public static IEnumerable<Sample> Samples(TableFile file, TableOptions options) => new TextSolution(file, options).Read();

    private static TableRules RulesFor(TableOptions options)
    {
        bool mayBeMatrix = options.Columns is null && options.Headerless is null;
        return new TableRules(options.Naming.IsHeader)
        {
            MayBeText = column => options.Columns?.Reads(column) == false,
            IsMatrixHeader = mayBeMatrix ? (cells, separator) => TextMatrix.IsHeader(cells, separator, options) : null,
            AllowsOneColumn = options.Positions is not null,
            AllowsAnyTitle = options.Headerless is not null,
            Skip = options.Skip ?? 0,
            HowToSkip = line => options.Headerless is null ? $"add --skip {line}" : "print it to standard error",
        };
    }

    private IEnumerable<Sample> Read()
    {
        if (preview.Count == 0)
            return header is null || HasNamedColumns ? [] : throw NoHeader();
        if (options.Columns is { } given)
            return WithGivenColumns(given);
        if (IsMatrix())
            return TextMatrix.Samples(file, header, rules, options);
        if (!HasNamedColumns)
            return Points(Headerless(), $"as {file.Format}");
        Columns columns = NamedColumns();
        if (options.Positions is not null || options.Rows is not null || (options.Times is not null && columns.Time >= 0))
            throw HeaderFault("the header shows a table with its own positions; leave out --t, --x and --rows");
        return Points(columns, $"as {file.Format}, with the header on line {header!.Line}");
    }

    private bool IsMatrix()
    {
        if (header is { IsComment: false } && rules.IsMatrixHeader?.Invoke(header.Names, header.Separator) == true)
            return options.Times is not null || options.Positions is not null || header.Names.Any(name => name.Any(char.IsDigit));
        if (header is not null && rules.IsMatrixHeader is not null && TextMatrix.IsLabelled(header.Names))
            return true;
        if (!HasNamedColumns)
            return options.DescribesMatrix;
        bool mayBeProse = header is { IsComment: true, Separator: ' ' } && !header.Names.All(options.Naming.Knows);
        bool hasSeveralDensities = options.Naming.Density.Find(header!.Names).Length > 1;
        return (mayBeProse && options.Positions is not null) || (hasSeveralDensities && options.DescribesMatrix);
    }

    private Columns NamedColumns()
    {
        try
        {
            // The last column may have values and no name.
            Columns named = Columns.Named(header!.Names, options.Naming);
            return named with { Count = Math.Max(named.Count, Math.Min(preview[0].Length, header.Names.Length)) };
        }
        catch (DataException error)
        {
            throw HeaderFault(error.Message);
        }
    }

    private Columns Headerless() => options.Headerless is { } known
        ? known(preview[0].Length) ?? throw LineReader.Fault(firstLine, $"the row has {width} numbers; print t, x, rho and u")
        : throw NoHeader();

    private DataException HeaderFault(string problem) => LineReader.Fault(header!.Line, problem);

    private DataException NoHeader()
    {
        int count = header?.Names.Length ?? width;
        string example = count switch { 2 => "x,rho", 3 => "t,x,rho", _ => "t,x,rho,u" };
        string remedy = $"name the {count} columns, as in --columns {example}, or give the axes of a matrix with --t and --x";
        string? text = header is null ? lastTitle?.Text : string.Join(header.Separator, header.Names);
        if (header is not null && options.Naming.Density.Find(header.Names).Length > 0)
            return HeaderFault($"no column of {ReadingLog.Quote(text!)} is named x; say which with --names x=NAME, or {remedy}");
        if (header is not null && options.Naming.Position.Find(header.Names).Length > 0)
        {
            return HeaderFault(
                $"no column of {ReadingLog.Quote(text!)} is named rho; say which with --names rho=NAME, or {remedy}");
        }

        string title = text is null ? "" : $" ({ReadingLog.Quote(text)} does not)";
        return LineReader.Fault(header?.Line ?? firstLine, $"no header names the columns x and rho{title}; {remedy}");
    }

    private IEnumerable<Sample> WithGivenColumns(Columns columns)
    {
        string source = $"as {file.Format}, by --columns";

        // Between spaces, any title may have a word for each column.
        if (header is { IsComment: false, Separator: not ' ' } or { HasIndex: true } || HasNamedColumns)
        {
            bool skipsIndex =
                header!.HasIndex && columns.Count < width && columns.Reads(0) && preview[0][0].All(char.IsAsciiDigit);
            Columns shifted = skipsIndex ? columns.AfterIndex() : columns;
            if (options.Rows != RowKind.Quantities)
                return Points(shifted.Fit(width, options.Log), $"{source}, which overrides the header on line {header.Line}");
        }
        else if (StartsWithNumberedHeader())
        {
            rules = rules with { Skip = (int)firstLine };
            preview.RemoveAt(0);
            source += $", where line {firstLine} numbers the columns";
        }

        if (header is { IsComment: false })
            source += $", which overrides the header on line {header.Line}";
        RequireNoIndex(columns);
        if (preview is [_, string[] second, ..] && width < columns.Count && second.Length >= columns.Count)
            throw LineReader.Fault(firstLine, $"the row has only {width} cells; complete it, or {rules.HowToSkip(firstLine)}");

        // A table with more rows than columns is never turned, so the rows that were seen are enough to tell.
        var seen = new NumberArray("", preview.Count, width, IsByColumn: false, []);
        if (!LongTable.IsTurned(seen, columns, options, isText: true))
            return Points(columns.Fit(width, options.Log), source);
        options.Log.Describe(source);
        return LongTable.Samples(TextArray.Of(file.Text!, rules, options.Log), columns, isTurned: true, options);
    }

    /// <summary>pandas writes 0,1,2 above columns that have no names. Unlike that line, its rows have decimal points.</summary>
    private bool StartsWithNumberedHeader()
    {
        if (options.Skip is not null || preview.Count < 2 || !Preamble.IsNumbering(preview[0]))
            return false;
        bool hasPoints = preview[1].All(cell => cell.AsSpan().ContainsAny(".,e"))
            || preview[1].Any(cell => cell is [.., '.' or ',', '0']);
        bool isNoPoint = width > 2 || preview[1].FirstOrDefault() is "0.0" or "0,0";
        if (hasPoints && isNoPoint)
            return true;
        return hasSpaces && width == 2 ? false : throw LineReader.Fault(
            firstLine,
            $"this could be a row, or number the columns as pandas does; add --skip {firstLine - 1} if it is a row, "
            + $"and --skip {firstLine} if it is not");
    }

    /// <summary>With one column to spare, a first one that counts the rows is likely an index.</summary>
    private void RequireNoIndex(Columns columns)
    {
        string[] first = [.. preview.Select(row => row.FirstOrDefault(""))];
        bool counts = first.Length >= 3 && (Preamble.IsNumbering(first) || Preamble.IsNumbering(["0", .. first]));
        if (counts && columns.Reads(0) && columns.Count < width && options.Rows is null)
        {
            throw LineReader.Fault(firstLine, $"the first of the {width} columns counts the rows, and --columns names "
                + $"{columns.Count}; name them all, with - for each to pass over");
        }
    }

    private IEnumerable<Sample> Points(Columns columns, string source)
    {
        options.Log.Describe($"{source}: {columns.Describe("column", header?.Names)}");
        var table = new TextTable(file.Text!, rules);
        var cut = new CutWatch(isCoordinate: Math.Max(columns.Time, columns.Position) == columns.Count - 1);
        var sizes = new BlockSizes();
        BlockTimes? blocks = BlockTimes.For(columns, options);
        while (table.Next())
        {
            table.RequireCells(columns.Count, columns.Count);
            cut.See(table);
            if (table.StartsBlock)
                blocks?.Start(table.Labels, HasOneBlock);
            Reading position = table.Number(columns.Position);
            Reading time = blocks is null ? table.Number(columns.Time) : blocks.Next(position, table.Line);
            Reading control = columns.Control < 0 ? default : table.Number(columns.Control);
            Reading density = table.Number(columns.Density);
            sizes.See(time.Value);
            yield return columns.Control < 0
                ? new Sample(table.Line, time, position, density)
                : new Sample(table.Line, time, position, density, control);
        }

        blocks?.Finish();
        sizes.Report(options);
        if (table.Skipped() is { } skipped)
            options.Log.Describe(skipped);
    }

    private bool HasOneBlock()
    {
        var table = new TextTable(file.Text!, rules);
        while (table.Next())
        {
            if (table.StartsBlock && table.Rows > 1)
                return false;
        }

        return true;
    }
}
