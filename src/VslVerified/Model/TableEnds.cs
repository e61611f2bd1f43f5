using VslVerified.Intervals;

namespace VslVerified.Model;

/// <summary>Requires a table to cover its stretch of road, and puts an end that is off by rounding in its place.</summary>
internal static class TableEnds
{
    /// <summary>The share of the length by which an end may be off. It allows for six printed digits.</summary>
    private static readonly Rational Rounding = new(1, 100_000);

    public static bool IsNear(Rational position, Rational end, Rational length) => (position - end).Abs() <= Rounding * length;

    public static TableProfile FitToRoad(TableProfile table, Rational length)
    {
        TableProfile fitted = WithEndsAt(table, 0, length, length);
        Rational first = fitted.Positions[0], last = fitted.Positions[^1];
        if (first.Sign == 0 && last == length)
            return fitted;
        FormattableString finding = $"the table runs from x = {first} to {last}, but it must run from 0 to length = {length}";
        throw new ScenarioException("initial", $"{finding}; {Remedy(first, last, length)}");
    }

    /// <summary>A section's own table may reach beyond the section.</summary>
    public static TableProfile FitToSection(TableProfile table, RoadSection section, Rational length)
    {
        TableProfile fitted = WithEndsAt(table, section.From, section.To, length);
        Rational first = fitted.Positions[0], last = fitted.Positions[^1];
        if (first <= section.From && section.To <= last)
            return fitted;
        FormattableString finding = $"the table runs from x = {first} to {last}, but must cover {section.From} to {section.To}";
        string remedy = first.Sign == 0 && section.From.Sign > 0
            ? $"x counts from the inlet of the road, so add \"origin\": {-section.From} if yours counts from the section"
            : "add \"extend\": true to hold its end values as far as the ends of the section";
        throw new ScenarioException(section.Field("initial"), $"{finding}; {remedy}");
    }

    private static string Remedy(Rational first, Rational last, Rational length)
    {
        const string Extend = "add \"extend\": true to hold its end values as far as the ends of the road";
        Rational span = last - first;
        if (first.Sign >= 0 && last <= length)
            return Extend;
        if (IsNear(span, length, length))
            return $"add \"origin\": {first}, the x of the inlet";
        if (span < length)
            return $"add \"origin\" with the x of the inlet, such as \"origin\": {first}, and {Extend}";
        string origin = first.Sign == 0 ? "" : $" and add \"origin\": {first}";
        return $"check the units, then drop the points that are off the road, or set length to {span}{origin}";
    }

    private static TableProfile WithEndsAt(TableProfile table, Rational from, Rational to, Rational length)
    {
        Rational[] positions = [.. table.Positions];
        if (IsNear(positions[0], from, length) && from < positions[1])
            positions[0] = from;
        if (IsNear(positions[^1], to, length) && positions[^2] < to)
            positions[^1] = to;
        bool moved = positions[0] != table.Positions[0] || positions[^1] != table.Positions[^1];
        return moved ? new TableProfile(positions, table.Densities, table.Shape) : table;
    }
}
