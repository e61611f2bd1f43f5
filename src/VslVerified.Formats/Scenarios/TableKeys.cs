using System.Text.Json;
using VslVerified.Formulas;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Formats;

/// <summary>Reads the keys <c>flux</c> and <c>initial</c>, each of which is a formula, two lists or a table file.</summary>
internal sealed class TableKeys(Func<string, byte[]>? readTable)
{
    /// <summary>The longest list that a message repeats in full.</summary>
    private const int LongestQuoted = 30;

    /// <summary>What the reader of a table file has skipped or assumed.</summary>
    public List<string> Notes { get; } = [];

    public FundamentalDiagram Diagram(JsonFields owner)
    {
        if (owner.Required("flux").ValueKind != JsonValueKind.Object)
            return new FormulaDiagram(owner.Text("flux"));
        JsonFields flux = owner.Nested("flux");
        flux.AllowOnly("rho", "flow", "q", "table", "shape");
        if (flux.Has("flow") && flux.Has("q"))
            throw new ScenarioException(flux.Path, $"flow and q mean the same; keep one");
        TableShape shape = ShapeOf(flux);
        (List<Rational> densities, List<Rational> flows) = flux.Has("table")
            ? Columns(flux, ScenarioTable.Flux, "rho", "flow", "q")
            : (List(flux, "rho"), List(flux, flux.Has("q") ? "q" : "flow"));
        return Named(flux, () => new TableDiagram(densities, flows, shape));
    }

    /// <summary>The profile of the road or of a section, which has these ends.</summary>
    public Profile Profile(JsonFields owner, TableEnds ends) => owner.Required("initial").ValueKind switch
    {
        JsonValueKind.Number => new FormulaProfile(owner.Number("initial").ToString()),
        JsonValueKind.Array => throw BareList(owner, ends.From, ends.To),
        JsonValueKind.Object => Table(owner.Nested("initial"), ends),
        _ => new FormulaProfile(owner.Text("initial")),
    };

    private static TableShape ShapeOf(JsonFields table) => table.Choice("shape", "cubic", "linear", "steps") switch
    {
        "linear" => TableShape.Linear,
        "steps" => TableShape.Steps,
        _ => TableShape.Cubic,
    };

    private static List<Rational> List(JsonFields table, string key) => [.. table.Numbers(key).Take(TableProfile.MaxPoints + 1)];

    /// <summary>A table does not know which section it is in, so its refusal gets that from here.</summary>
    private static T Named<T>(JsonFields table, Func<T> build)
    {
        try
        {
            return build();
        }
        catch (ScenarioException error) when (table.Path.Contains('.', StringComparison.Ordinal))
        {
            string section = table.Path[..table.Path.LastIndexOf('.')];
            throw new ScenarioException($"{section}.{error.Field}", $"{error.Problem}");
        }
    }

    private static ScenarioException BareList(JsonFields owner, Rational from, Rational to)
    {
        List<Rational> densities = List(owner, "initial");
        bool quoted = densities.Count is > 0 and <= LongestQuoted;
        string list = quoted ? $"[{string.Join(", ", densities)}]" : "YOUR_LIST";
        List<Rational> edges = quoted ? TablePlacement.Evenly(from, to, densities.Count + 1) : [];
        string x = quoted && edges.All(edge => edge.DecimalPlaces() >= 0) ? $"\"x\": [{string.Join(", ", edges)}], " : "";
        string cells = $"\"initial\": {{\"shape\": \"steps\", {x}\"rho\": {list}}}";
        const string Points = "For values at evenly spaced points, leave out \"shape\" and \"x\"";
        const string Finding = "a bare list does not say where its values lie";
        return new ScenarioException(owner.PathOf("initial"), $"{Finding}. For equal cells, write\n  {cells}\n{Points}.");
    }

    private TableProfile Table(JsonFields initial, TableEnds ends)
    {
        initial.AllowOnly("x", "rho", "table", "shape", "origin", "direction", "extend");
        TableShape shape = ShapeOf(initial);
        List<Rational> positions, densities;
        if (initial.Has("table"))
        {
            (positions, densities) = Columns(initial, ScenarioTable.Profile, "x", "rho");
        }
        else
        {
            densities = List(initial, "rho");
            int count = densities.Count + (shape == TableShape.Steps ? 1 : 0);
            positions = initial.Has("x") ? List(initial, "x") : TablePlacement.Evenly(ends.From, ends.To, count);
        }

        var placement = new TablePlacement(initial, ends);
        return Named(initial, () => placement.Place(positions, densities, shape));
    }

    /// <summary>The two columns of a table file, which takes the place of these lists.</summary>
    private (List<Rational> Arguments, List<Rational> Values) Columns(
        JsonFields keys, Func<string, string, byte[], ScenarioTable> read, params string[] lists)
    {
        ScenarioTable table = read(keys.PathOf("table"), keys.Text("table"), FileOf(keys, lists));
        Notes.AddRange(table.Notes);
        RequireOrder(keys, table, lists[0]);
        if (table.Values.Length < table.Arguments.Length && ShapeOf(keys) != TableShape.Steps)
        {
            const string Remedy = "add \"shape\": \"steps\" if the table gives the edges of cells, or else fill the value in";
            string place = Place(keys, table, ^1);
            throw new ScenarioException(keys.PathOf("table"), $"{place}: the last position has no value; {Remedy}");
        }

        return ([.. table.Arguments], [.. table.Values]);
    }

    /// <summary>Refuses a file whose first column goes both up and down, and names the line.</summary>
    private static void RequireOrder(JsonFields keys, ScenarioTable table, string column)
    {
        Rational[] values = table.Arguments;
        int direction = values.Length > 1 && values[^1] < values[0] ? -1 : 1;
        for (int i = 1; i < values.Length; i++)
        {
            if ((values[i] - values[i - 1]).Sign == direction || table.Lines[i] == 0)
                continue;
            string place = Place(keys, table, i);
            string rule = $"{column} must {(direction > 0 ? "increase" : "keep decreasing")}";
            string finding = $"{values[i]} follows {values[i - 1]}";
            throw new ScenarioException(keys.PathOf("table"), $"{place}: {rule}, but {finding}; sort the table and drop repeats");
        }
    }

    /// <summary>The file and, if it has lines, the line of a row.</summary>
    private static string Place(JsonFields keys, ScenarioTable table, Index row)
    {
        string file = Spelling.Printable(keys.Text("table"), 200);
        return table.Lines[row] == 0 ? file : FormattableString.Invariant($"{file}, line {table.Lines[row]}");
    }

    private byte[] FileOf(JsonFields table, string[] lists)
    {
        if (lists.Any(table.Has))
            throw new ScenarioException(table.Path, $"give either a table file or the lists {lists[0]} and {lists[1]}, not both");
        if (readTable is null)
        {
            string remedy = $"pass a way to read them, or give the lists {lists[0]} and {lists[1]}";
            throw new ScenarioException(table.PathOf("table"), $"no files can be read here; {remedy}");
        }

        try
        {
            return readTable(table.Text("table"));
        }
        catch (ScenarioException error)
        {
            throw new ScenarioException(table.PathOf("table"), $"{error.Problem}");
        }
    }
}
