using System.Collections.Immutable;
using VslVerified.Formulas;

namespace VslVerified.Model;

/// <summary>Cuts profiles into the smooth pieces of each section.</summary>
internal sealed class ProfilePieces
{
    /// <summary>A table that several sections share is interpolated once.</summary>
    private readonly Dictionary<TableProfile, Cubic[]> interpolated = [];

    public List<Piece> Of(Profile profile, RoadSection section) =>
        profile is TableProfile table ? Of(table, section) : Of((FormulaProfile)profile, section);

    private static List<Piece> Of(FormulaProfile profile, RoadSection section)
    {
        try
        {
            Formula formula = FormulaParser.Parse(profile.Formula, ["x"], section.Constants);
            return [.. SmoothParts.Of(formula, section.From, section.To).Select(part => new Piece(section, part))];
        }
        catch (FormatException error)
        {
            throw new ScenarioException(section.Field("initial"), $"{error.Message}");
        }
    }

    /// <summary>The table covers the section.</summary>
    private List<Piece> Of(TableProfile table, RoadSection section)
    {
        if (!interpolated.TryGetValue(table, out Cubic[]? cubics))
            interpolated[table] = cubics = table.Cubics();
        int found = table.Positions.BinarySearch(section.From);
        int first = found >= 0 ? found : ~found - 1;

        var pieces = new List<Piece>();
        Knot from = Knot.At(section.From);
        for (int i = first; from.Exact < section.To; i++)
        {
            Knot to = Knot.At(table.Positions[i + 1] < section.To ? table.Positions[i + 1] : section.To);
            Cubic cubic = i == first ? cubics[i].From(section.From - table.Positions[i]) : cubics[i];
            Join join = i == first ? Join.Smooth : Interpolation.JoinOf(cubics[i - 1], cubics[i], table.Shape);
            pieces.Add(new Piece(section, from, to, join, cubic));
            from = to;
        }

        return pieces;
    }
}
