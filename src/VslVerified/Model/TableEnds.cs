using VslVerified.Intervals;

namespace VslVerified.Model;

/// <summary>Requires a table to cover a stretch of road, and puts an end that is off by rounding in its place.</summary>
/// <param name="Field">How a message names the table.</param>
/// <param name="From">The start of the stretch.</param>
/// <param name="To">The end of the stretch.</param>
/// <param name="Length">The length of the road.</param>
/// <param name="IsSection">A section's own table may reach beyond the section. That of the road must end with the road.</param>
internal sealed record TableEnds(string Field, Rational From, Rational To, Rational Length, bool IsSection)
{
    /// <summary>The share of the length by which an end may be off. It allows for six printed digits.</summary>
    private static readonly Rational RoundingShare = new(1, 100_000);

    /// <summary>The x that the user typed for a distance from the inlet. It differs where the table has an origin.</summary>
    public Func<Rational, Rational> AsTyped { get; init; } = distance => distance;

    public static TableEnds OfRoad(Rational length) => new("initial", 0, length, length, IsSection: false);

    public static TableEnds OfSection(RoadSection section, Rational length) =>
        new(section.Field("initial"), section.From, section.To, length, IsSection: true);

    public bool IsNear(Rational position, Rational end) => (position - end).Abs() <= RoundingShare * Length;

    /// <summary>Whether a table has more than a point in common with the stretch.</summary>
    public bool Overlaps(TableProfile table) => table.Positions[0] < To && From < table.Positions[^1];

    public TableProfile Fit(TableProfile table)
    {
        TableProfile fitted = WithEndsInPlace(table);
        Rational first = fitted.Positions[0];
        Rational last = fitted.Positions[^1];
        if (IsSection ? first <= From && To <= last : first == From && last == To)
            return fitted;
        FormattableString finding = $"the table runs from x = {AsTyped(first)} to {AsTyped(last)}";
        string end = IsSection || AsTyped(To) != To ? $"{AsTyped(To)}" : $"length = {To}";
        throw new ScenarioException(Field, $"{finding}, but it must run from {AsTyped(From)} to {end}; {Remedy(fitted)}");
    }

    private string Remedy(TableProfile table)
    {
        Rational first = table.Positions[0];
        Rational last = table.Positions[^1];
        string stretch = IsSection ? "section" : "road";
        string extend = $"add \"extend\": true to hold its end values as far as the ends of the {stretch}";
        string origin = $"\"origin\": {AsTyped(first - From)}";
        if (IsNear(last - first, To - From))
            return $"set {origin}, which is the table's x at the inlet of the road";
        if (IsSection ? Overlaps(table) : From <= first && last <= To)
            return extend;
        if (last - first < To - From)
            return $"set the origin to the table's x at the inlet of the road, such as {origin}, and {extend}";
        if (IsSection)
            return $"set the origin to the table's x at the inlet of the road, such as {origin}";
        string alsoOrigin = first == From ? "" : $" and {origin}";
        return $"check the units, then drop the points that are off the road, or set length to {last - first}{alsoOrigin}";
    }

    private TableProfile WithEndsInPlace(TableProfile table)
    {
        Rational[] positions = [.. table.Positions];
        if (IsNear(positions[0], From) && From < positions[1])
            positions[0] = From;
        if (IsNear(positions[^1], To) && positions[^2] < To)
            positions[^1] = To;
        bool moved = positions[0] != table.Positions[0] || positions[^1] != table.Positions[^1];
        return moved ? new TableProfile(positions, table.Densities, table.Shape) : table;
    }
}
