namespace VslVerified.Model;

/// <summary>Limits on all the sections of a road together, since the work for each adds up.</summary>
internal static class SizeChecks
{
    private const int MaxFormulaLength = 24_000;
    private const int MaxBranches = 5000;
    private const int MaxFormulaPieces = 2000;
    private const int MaxPieces = TableProfile.MaxPoints + NumberChecks.MaxSections;

    /// <summary>A formula counts once for each section that uses it.</summary>
    public static void RequireShortFormulas(Road road)
    {
        long length = 0;
        foreach (Section section in road.Sections)
        {
            length += ((section.Diagram ?? road.Diagram) as FormulaDiagram)?.Formula.Length ?? 0;
            length += ((section.Initial ?? road.Initial) as FormulaProfile)?.Formula.Length ?? 0;
        }

        if (length > MaxFormulaLength)
            throw TooLarge($"the formulas that they use have {length} characters in all", MaxFormulaLength, "shorten them");
    }

    /// <summary>A table counts once, however many sections share it.</summary>
    public static void RequireFewBranches(IEnumerable<RoadSection> sections)
    {
        int branches = sections.Select(section => section.Flux.Branches).Distinct().Sum(each => each.Length);
        if (branches > MaxBranches)
            throw TooLarge($"their fluxes have too many corners and table points in all", MaxBranches, "thin the tables out");
    }

    public static void RequireFewPieces(IReadOnlyCollection<Piece> pieces)
    {
        if (pieces.Count > MaxPieces)
            throw TooLarge($"their profiles have too many table points in all", TableProfile.MaxPoints, "thin the tables out");
        if (pieces.Count(piece => piece.Cubic is null) > MaxFormulaPieces)
            throw TooLarge($"their formulas have too many corners and jumps in all", MaxFormulaPieces, "give a table");
    }

    private static ScenarioException TooLarge(FormattableString finding, int limit, string remedy) =>
        new("sections", $"{finding}, and the limit is {limit}; {remedy}, or use fewer sections");
}
