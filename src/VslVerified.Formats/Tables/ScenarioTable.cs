using VslVerified.Conformance;
using VslVerified.Formulas;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Formats;

/// <summary>The two columns of a table that a scenario names, as exact decimals and in the order of the file.</summary>
/// <param name="Arguments">x of a profile, or ρ of a flux.</param>
/// <param name="Values">ρ of a profile, or the flow of a flux. A table of steps has one fewer of these.</param>
/// <param name="Lines">The line of each argument, or 0 in a file that has no lines.</param>
/// <param name="Notes">What was skipped or assumed, as whole sentences that name the file.</param>
internal sealed record ScenarioTable(Rational[] Arguments, Rational[] Values, long[] Lines, string[] Notes)
{
    /// <exception cref="ScenarioException">It blames <paramref name="field"/>, and names the line.</exception>
    public static ScenarioTable Profile(string field, string name, byte[] bytes) => Read(field, name, bytes, ColumnPair.Profile);

    /// <exception cref="ScenarioException">It blames <paramref name="field"/>, and names the line.</exception>
    public static ScenarioTable Flux(string field, string name, byte[] bytes) => Read(field, name, bytes, ColumnPair.Flux);

    /// <summary>A table may have one more argument than points, for the last edge of its steps.</summary>
    public static void RequireFew(long arguments)
    {
        if (arguments > TableProfile.MaxPoints + 1)
            throw new DataException($"the table has more than {TableProfile.MaxPoints} points; thin it out");
    }

    private static ScenarioTable Read(string field, string name, byte[] bytes, ColumnPair pair)
    {
        string label = Spelling.Printable(name, 200);
        try
        {
            TableFile file = TableFile.Open(new MemoryStream(bytes));
            ScenarioTable table = file.Text is null ? FromArrays(file.Arrays, pair) : ScenarioText.Read(file.Text, pair);
            return table with { Notes = [.. table.Notes.Select(note => $"{label}: {note}.")] };
        }
        catch (DataException error)
        {
            throw new ScenarioException(field, $"{label}, {error.Message}");
        }
    }

    private static ScenarioTable FromArrays(NumberArray[] all, ColumnPair pair)
    {
        const string Remedy = "save only the one that is meant";
        var arrays = new NamedArrays(all);
        if (arrays.Sole is { IsField: false } sole)
            return FromMatrix(sole, pair);
        NumberArray values = arrays.Find(pair.Value, Remedy) ?? throw Absent(pair.Value);
        NumberArray arguments = arrays.Find(pair.Argument, Remedy) ?? throw Absent(pair.Argument);
        if (!arguments.IsVector || !values.IsVector || arguments.Count - values.Count is not (0 or 1))
        {
            throw new DataException(
                $"{arguments.Label} has {arguments.Size} and {values.Label} has {values.Size}; save two vectors of one length");
        }

        return Of(arguments.Values, values.Values, arguments.Count, all.Length > 2 ? [arrays.Describe()] : []);

        DataException Absent(QuantityNames quantity) =>
            new($"no array is named {quantity.Symbol}; the file holds {arrays.Names}, so rename the one that is meant");
    }

    /// <summary>Two columns, or two rows as in <c>array([x, rho])</c>.</summary>
    private static ScenarioTable FromMatrix(NumberArray matrix, ColumnPair pair)
    {
        if ((matrix.Rows == 2) == (matrix.Width == 2))
        {
            throw new DataException($"{matrix.Label} has {matrix.Size}, which does not show two columns; "
                + $"save {pair.Argument.Symbol} and {pair.Value.Symbol} as arrays with those names, in a .npz or .mat file");
        }

        NumberArray upright = matrix.Width == 2 ? matrix : matrix.Transposed();
        return Of(upright.Column(0), upright.Column(1), upright.Rows, []);
    }

    /// <summary>A last value that is NaN only pads a table of steps.</summary>
    private static ScenarioTable Of(IEnumerable<Reading> arguments, IEnumerable<Reading> values, long count, string[] notes)
    {
        RequireFew(count);
        Reading[] all = [.. values];
        Reading[] kept = all.Length == count && all is [.., { Value: double.NaN }] ? all[..^1] : all;
        return new([.. arguments.Select(NumberText.Shortest)], [.. kept.Select(NumberText.Shortest)], new long[count], notes);
    }
}
