using VslVerified.Conformance;
using VslVerified.Formulas;

namespace VslVerified.Formats;

/// <summary>The names of the four quantities of a solution.</summary>
internal sealed record Naming(QuantityNames Time, QuantityNames Position, QuantityNames Density, QuantityNames Control)
{
    public static Naming Usual { get; } =
        new(QuantityNames.Time, QuantityNames.Centre, QuantityNames.Density, QuantityNames.Control);

    public QuantityNames[] All => [Time, Position, Density, Control];

    /// <summary>Reads a list such as <c>rho=R,x=xc,u=-</c>.</summary>
    /// <exception cref="DataException">An item has another form, or a quantity or a name comes twice.</exception>
    public static Naming Parse(string list)
    {
        QuantityNames[] all = Usual.All;
        foreach (string item in list.Split(','))
        {
            string[] sides = item.Split('=', 2, StringSplitOptions.TrimEntries);
            int index = Array.FindIndex(all, quantity => quantity.Symbol == sides[0]);
            if (index < 0 || sides is not [_, { Length: > 0 } name])
                throw new DataException($"'{Spelling.Printable(item)}' names no quantity; write t=, x=, rho= or u=, as in rho=R");
            if (all[index].Chosen is not null || (name != "-" && all.Any(quantity => quantity.Chosen == name)))
                throw new DataException($"'{Spelling.Printable(item)}' repeats a quantity or a name; give each once");
            all[index] = all[index] with { Chosen = name };
        }

        // A name that is given to one quantity, as in rho=u, is no longer that of another.
        string[] taken = [.. all.Select(quantity => quantity.Chosen).OfType<string>().Select(QuantityNames.Key)];
        all = [.. all.Select(each => each with { Names = [.. each.Names.Except(taken)] })];
        return new Naming(all[0], all[1], all[2], all[3]);
    }

    /// <summary>Whether these cells name the columns that a table needs.</summary>
    public bool IsHeader(string[] cells) => Density.Find(cells).Length > 0 && Position.Find(cells).Length > 0;

    public bool Knows(string label) => All.Any(quantity => quantity.IsCalled(label));

    /// <summary>
    /// Whether the corner of a matrix, such as "t" or "x\t", says that the rows are times. Null if it does not say.
    /// </summary>
    public bool? RowsAreTimes(string corner)
    {
        string first = corner.Split('\\', '/')[0];
        return Time.IsCalled(first) || Position.IsCalled(first) ? Time.IsCalled(first) : null;
    }
}
