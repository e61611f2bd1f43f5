using VslVerified.Conformance;
using VslVerified.Formulas;

namespace VslVerified.Formats;

/// <summary>Which column holds what, with −1 for none.</summary>
internal sealed record Columns(int Time, int Position, int Density, int Control, int Count)
{
    /// <exception cref="DataException">Two columns could be the same quantity, or a name of --names is absent.</exception>
    public static Columns Named(string[] header, Naming naming)
    {
        int count = Array.FindLastIndex(header, name => name.Length > 0) + 1;
        return new Columns(Only(naming.Time), Only(naming.Position), Only(naming.Density), Only(naming.Control), count);

        int Only(QuantityNames quantity) => quantity.Find(header) switch
        {
            [int column] => column,
            [] when quantity.Chosen is null or "-" => -1,
            [] => throw new DataException($"no column is named '{Spelling.Printable(quantity.Chosen)}'; correct --names"),
            _ => throw new DataException("two columns could be the same quantity; choose with --columns or --names"),
        };
    }

    /// <summary>Reads a list such as <c>t,x,-,rho</c>.</summary>
    /// <exception cref="DataException">A name is unknown or repeated, or rho is missing.</exception>
    public static Columns Parse(string list)
    {
        string[] names = list.Split(',', StringSplitOptions.TrimEntries);
        if (Naming.Usual.All.Any(quantity => names.Count(quantity.IsCalled) > 1))
            throw new DataException("a quantity is named twice; write - for a column to pass over");
        if (names.FirstOrDefault(name => !Naming.Usual.Knows(name) && name is not ("-" or "_" or "")) is { } unknown)
        {
            throw new DataException(
                $"unknown column '{Spelling.Printable(unknown)}'; use t, x, rho and u, and - to pass over one");
        }

        Columns columns = Named(names, Naming.Usual) with { Count = names.Length };
        return columns.Density >= 0 ? columns : throw new DataException("name the column of rho");
    }

    public bool Reads(int column) => column == Time || column == Position || column == Density || column == Control;

    /// <summary>The same columns, with one to pass over in front.</summary>
    public Columns AfterIndex()
    {
        return new Columns(Next(Time), Next(Position), Next(Density), Next(Control), Count + 1);

        static int Next(int column) => column < 0 ? column : column + 1;
    }

    /// <summary>The columns that --columns names, once they are checked against the width of the file.</summary>
    public Columns Fit(long width, ReadingLog log)
    {
        if (Position < 0)
            throw new DataException("there is no column x; name it in --columns, or use --x in place of --columns");
        if (Count > width)
            throw new DataException($"--columns names {Count} columns, but the rows have {width}; correct the list");
        if (Count < width)
            log.Note($"--columns names {Count} of the {width} columns, so the last {width - Count} went unread.");
        return this with { Count = (int)Math.Min(width, int.MaxValue) };
    }

    /// <summary>As in "t, x and rho are columns 1, 2 and 4; skipped: column 3".</summary>
    public string Describe(string noun, string[]? header = null)
    {
        (string Symbol, int Index)[] all = [("t", Time), ("x", Position), ("rho", Density), ("u", Control)];
        (string Symbol, int Index)[] read = [.. all.Where(each => each.Index >= 0)];
        string symbols = ReadingLog.List(read.Select(each => each.Symbol));
        string places = ReadingLog.List(read.Select(each => $"{each.Index + 1}"));
        string text = read.Length == 1 ? $"{symbols} is {noun} {places}" : $"{symbols} are {noun}s {places}";
        IEnumerable<string> skipped = Enumerable.Range(0, Count).Where(i => !Reads(i)).Select(
            i => header?.ElementAtOrDefault(i) is { Length: > 0 } name ? ReadingLog.Quote(name) : $"{noun} {i + 1}");
        return Count == read.Length ? text : $"{text}; skipped: {ReadingLog.List(skipped)}";
    }
}
