using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Formats;

/// <summary>
/// Puts a detector table on its stretch of road, by the keys <c>direction</c>, <c>origin</c> and <c>extend</c>. Nothing is
/// guessed: a table that needs one of them and lacks it is refused, and the message names the key.
/// </summary>
internal sealed class TablePlacement(JsonFields keys, TableEnds ends)
{
    /// <summary>"increasing" or "decreasing": how the table's x changes in the direction of travel.</summary>
    private readonly string? direction = keys.Choice("direction", "increasing", "decreasing");

    /// <summary>The table's x at the inlet of the road.</summary>
    private readonly Rational? origin = keys.OptionalNumber("origin");

    private readonly bool extend = keys.Flag("extend");

    /// <summary>This many positions, evenly spaced from one end to the other.</summary>
    public static List<Rational> Evenly(Rational from, Rational to, int count) =>
        [.. Enumerable.Range(0, count).Select(i => from + ((to - from) * i / Math.Max(1, count - 1)))];

    public TableProfile Place(List<Rational> positions, List<Rational> densities, TableShape shape)
    {
        if (positions.Count < 2)
            return new TableProfile(positions, densities, shape);
        bool descends = positions.Zip(positions.Skip(1)).All(pair => pair.First > pair.Second);
        if (descends && direction is null)
            throw RunsBackwards(positions);

        bool decreasing = direction == "decreasing";
        Rational inlet = origin ?? (decreasing ? positions.Max() + ends.From : 0);
        List<Rational> distances = [.. positions.Select(x => decreasing ? inlet - x : x - inlet)];
        if (descends != decreasing)
        {
            distances.Reverse();
            densities.Reverse();
        }

        var table = new TableProfile(distances, densities, shape);
        if (decreasing && origin is null && !ends.IsNear(table.Positions[^1], ends.To))
        {
            string remedy = $"add the table's x at the inlet of the road, such as \"origin\": {inlet}";
            throw new ScenarioException("initial", $"x decreases along the road and the table does not span it; {remedy}");
        }

        TableEnds inTypedUnits = ends with { AsTyped = distance => decreasing ? inlet - distance : inlet + distance };
        return inTypedUnits.Fit(extend && ends.Overlaps(table) ? Extended(table) : table);
    }

    private static ScenarioException RunsBackwards(List<Rational> positions)
    {
        FormattableString finding = $"x runs backwards, from {positions[0]} to {positions[^1]}";
        const string Remedy = "add \"direction\": \"increasing\" if traffic drives towards larger x, "
            + "or \"direction\": \"decreasing\" if towards smaller x";
        return new ScenarioException("initial", $"{finding}; {Remedy}");
    }

    /// <summary>Holds the first and the last density as far as the ends of the stretch.</summary>
    private TableProfile Extended(TableProfile table)
    {
        List<Rational> positions = [.. table.Positions], densities = [.. table.Densities];
        if (positions[0] > ends.From && !ends.IsNear(positions[0], ends.From))
        {
            positions.Insert(0, ends.From);
            densities.Insert(0, densities[0]);
        }

        if (positions[^1] < ends.To && !ends.IsNear(positions[^1], ends.To))
        {
            positions.Add(ends.To);
            densities.Add(densities[^1]);
        }

        return new TableProfile(positions, densities, table.Shape);
    }
}
