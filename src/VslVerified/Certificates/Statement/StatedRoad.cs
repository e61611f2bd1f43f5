using System.Collections.Immutable;
using VslVerified.Formulas;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Certificates;

/// <summary>A section, with its flux as the claim states it.</summary>
internal sealed record StatedSection(RoadSection Source, StatedFunction Flux)
{
    /// <summary>f(ρ*).</summary>
    public Term SetPointFlow => Flux.Term.At(Term.Constant(Source.SetPoint));
}

/// <summary>A road as the claim states it. A formula stands as it was typed, but for its <see cref="Comparisons"/>.</summary>
internal sealed record StatedRoad(ImmutableArray<StatedSection> Sections, StatedFunction Initial)
{
    public const int MaxSections = 50;
    public const int MaxTablePoints = 400;
    public const int MaxComparisons = 200;
    public const int MaxFormulaSize = 1000;

    /// <summary>Whether no min, max, abs or comparison is stated, not even one that never switches.</summary>
    public bool IsFreeOfConditions => Sections.All(section => !section.Flux.Term.HasConditions) && Initial.Pieces switch
    {
        [FormulaPiece formula] => !formula.Term.HasConditions,
        [TablePiece table] => table.Shape == TableShape.Cubic,
        _ => false,
    };

    /// <exception cref="NotCertifiedException">The road is past a limit.</exception>
    public static StatedRoad Of(Road road)
    {
        if (road.Layout.Length > MaxSections)
            throw TooMany($"the road has {road.Layout.Length} sections", MaxSections, "merge some");
        StatedFunction initial = StatedFunction.Joining(road.Layout.SelectMany(section => InitialOn(road, section)));
        if (initial.Pieces.Length > MaxTablePoints)
            throw TooMany($"the profile has {initial.Pieces.Length} pieces", MaxTablePoints, "merge some");
        return new([.. road.Layout.Select(section => new StatedSection(section, FluxOf(section)))], initial);
    }

    private static StatedFunction FluxOf(RoadSection section)
    {
        if (section.Diagram is TableDiagram table)
            return new([Table(0, table.Densities, table.Flows, table.Shape)]);
        return StatedFunction.Joining(Pieces(section.Flux.Typed!, 0, section.MaxDensity));
    }

    private static IEnumerable<StatedPiece> InitialOn(Road road, RoadSection section) => road.InitialOn(section) switch
    {
        FormulaProfile profile =>
            Pieces(FormulaParser.Parse(profile.Formula, ["x"], section.Constants), section.From, section.To),
        TableProfile { Shape: TableShape.Steps } table => Steps(table, section),
        TableProfile table => [Table(section.From, table.Positions, table.Densities, table.Shape)],
        _ => throw new ArgumentOutOfRangeException(nameof(road), "A profile is a formula or a table."),
    };

    private static IEnumerable<StatedPiece> Steps(TableProfile table, RoadSection section)
    {
        for (int i = 0; i < table.Densities.Length; i++)
        {
            Rational start = table.Positions[i] > section.From ? table.Positions[i] : section.From;
            if (start < table.Positions[i + 1] && start < section.To)
                yield return new FormulaPiece(start, Term.Constant(table.Densities[i]));
        }
    }

    private static TablePiece Table(
        Rational start, ImmutableArray<Rational> points, ImmutableArray<Rational> values, TableShape shape) =>
        points.Length <= MaxTablePoints
            ? new TablePiece(start, points, values, shape)
            : throw TooMany($"the table has {points.Length} points", MaxTablePoints, "thin it out");

    private static List<FormulaPiece> Pieces(Formula formula, Rational from, Rational to)
    {
        int comparisons = formula.Nodes.Count(node => node.Operation == Operation.Choice);
        if (comparisons > MaxComparisons)
            throw TooMany($"a formula has {comparisons} cases", MaxComparisons, "give a table instead");
        List<FormulaPiece> pieces = [];
        foreach ((Rational start, Formula part) in Comparisons.Cut(formula, from, to))
        {
            Term term = FormulaTerms.Of(part);
            if (term.Size > MaxFormulaSize)
            {
                throw new NotCertifiedException(
                    $"a formula has more than {MaxFormulaSize} operations, the limit for a certificate; shorten it");
            }

            pieces.Add(new FormulaPiece(start, term));
        }

        return pieces;
    }

    private static NotCertifiedException TooMany(string finding, int limit, string remedy) =>
        new($"{finding}, and the limit for a certificate is {limit}; {remedy}");
}
