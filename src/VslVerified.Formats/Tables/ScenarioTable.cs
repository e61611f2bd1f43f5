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
    public static ScenarioTable Profile(string field, string name, byte[] bytes) =>
        Read(field, name, bytes, Columns.PositionNames, [.. Columns.DensityNames, "RHO0", "RHO_0", "Ρ0"]);

    /// <exception cref="ScenarioException">It blames <paramref name="field"/>, and names the line.</exception>
    public static ScenarioTable Flux(string field, string name, byte[] bytes) =>
        Read(field, name, bytes, Columns.DensityNames, ["FLOW", "Q"]);

    private static ScenarioTable Read(string field, string name, byte[] bytes, string[] argumentNames, string[] valueNames)
    {
        try
        {
            using StreamReader text = TextDecoding.Open(new MemoryStream(bytes));
            var table = new TextTable(
                text, cells => Columns.Find(cells, argumentNames).Length > 0 && Columns.Find(cells, valueNames).Length > 0);
            List<Rational> arguments = [], values = [];
            List<long> lines = [];
            while (table.Next())
            {
                int argument = table.Header is null ? 0 : Columns.Find(table.Header, argumentNames)[0];
                int value = table.Header is null ? 1 : Columns.Find(table.Header, valueNames)[0];
                table.RequireCells(argument + 1, table.Header?.Length ?? 2);
                if (values.Count < arguments.Count)
                    throw LineReader.Fault(lines[^1], "a cell is empty; fill it in or drop the row");
                arguments.Add(table.Exact(argument));
                lines.Add(table.Line);
                if (value < table.Filled && !table[value].IsEmpty)
                    values.Add(table.Exact(value));
            }

            return new([.. arguments], [.. values], [.. lines], []);
        }
        catch (DataException error)
        {
            throw new ScenarioException(field, $"{Spelling.Printable(name, 200)}, {error.Message}");
        }
    }
}
