using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Claims.Trusted;

/// <summary>The facts about a scenario that do not depend on its gains. Each is worked out once, when first asked for.</summary>
internal sealed class RoadFacts
{
    private const long MaxStudiedSize = 100_000;

    private readonly Lazy<bool> isPapersKind;
    private readonly Lazy<bool> isAtRest;
    private Interval? leastFlow;

    public RoadFacts(Scenario scenario, IProofSearch search)
    {
        Scenario = scenario;
        Search = search;
        Length = scenario.Length.Enclose();
        Sections = [.. scenario.Layout.Select(section => new SectionFacts(this, section))];
        StudiedSections = Affordable(Sections);
        isPapersKind = new(() => scenario.IsClassical && LeastFlowUpToMaxDensity.Lo > 0);
        isAtRest = new(() => InitialProfile.SupNorm.Lo == 0 && Pieces.All(IsAtSetPoint));
    }

    public Scenario Scenario { get; }

    public IProofSearch Search { get; }

    public WorkMeter Meter { get; } = new();

    public EnclosedProfile InitialProfile => Scenario.InitialProfile;

    public Interval Length { get; }

    public IReadOnlyList<SectionFacts> Sections { get; }

    /// <summary>The section at the inlet. On a uniform road it is the only one.</summary>
    public SectionFacts First => Sections[0];

    /// <summary>
    /// The sections whose hypotheses and constants are worked out. That takes further derivatives of each flux, so a road with
    /// many very long fluxes gets them only for its first sections. The conclusions always concern the whole road.
    /// </summary>
    public IReadOnlyList<SectionFacts> StudiedSections { get; }

    public bool IsUniform => Sections.Count == 1;

    /// <summary>
    /// Whether the theorems on classical solutions may be used: one section, one smooth flux that is positive from the lowest
    /// density up to ρmax, a C¹ profile, and (14) under (20).
    /// </summary>
    public bool IsPapersKind => isPapersKind.Value;

    /// <summary>The minimum of f in (30), on a uniform road.</summary>
    public Interval LeastFlowUpToMaxDensity =>
        leastFlow ??= First.Shape.LeastFlow(Enclosure.Min(First.Lowest, First.SetPoint), TopDensity);

    /// <summary>ρmax of a uniform road, raised to the top of a profile that is not shown to stay below it.</summary>
    public Interval TopDensity => Interval.Max(First.MaxDensity, First.Highest);

    /// <summary>ρ0 ≤ ρmax. The scenario has shown that ρ0 is positive.</summary>
    public Finding ProfileInRange => field ??= new InitialDensityRange(this).Decide();

    public InletFacts Inlet => field ??= new(this);

    /// <summary>Each section as one stretch, to be halved.</summary>
    public IReadOnlyList<Stretch> Stretches => field ??=
        [.. Scenario.Layout.Select(
            InitialProfile.ExtentOn).Select(extent => Stretch.Spanning(this, extent.FirstPiece, extent.LastPiece))];

    /// <summary>The path of the fixed-inlet loop, which is the same for all gains.</summary>
    public Trajectory Trajectory => field ??= new(this);

    /// <summary>The rate of the free-inlet loop, for any gain.</summary>
    public FreeInletRate FreeRate => field ??= new(this);

    public ControlLimits ControlLimits => field ??= new(this);

    /// <summary>The work of enclosing the profile at one place.</summary>
    public long CostOfPlace => 100 + (2 * InitialProfile.Pieces.Cost);

    /// <summary>True only if ρ0 = ρ* everywhere.</summary>
    public bool IsAtRest => isAtRest.Value;

    /// <summary>True only if ρ0 − ρ* = −cx for some c &gt; 0.</summary>
    public bool IsStraightDescent => !Inlet.HasGap && Inlet.Slope.Hi < 0 && Pieces.All(IsOnLineFromInlet);

    /// <summary>True only if a gap at the inlet is all that keeps the profile from being a straight descent.</summary>
    public bool IsStraightDescentButForGap => Inlet.HasGap && Inlet.Slope.Hi < 0 && Pieces.All(IsOnLineFromInlet);

    /// <summary>What a ground adds when the flux is not shown to be positive all the way down to 0.</summary>
    public string FluxCaveat => First.Shape.IsPositive
        ? ""
        : "The theorem is applied with f replaced below the lowest density, since f is not shown to be positive down to 0.";

    private IEnumerable<Piece> Pieces =>
        Enumerable.Range(0, InitialProfile.Pieces.Count).Select(piece => InitialProfile.Pieces[piece]);

    public SectionFacts SectionOf(in ProfileSample<Interval> sample) => Sections[sample.Section.Index];

    /// <summary>The profile at a position.</summary>
    public ProfileSample<Interval> At(Rational position)
    {
        Meter.Charge(CostOfPlace + 500);
        return InitialProfile.At(position);
    }

    /// <summary>The formula of a piece in x. Null for a piece of a table.</summary>
    public FormulaBounds? FormulaOf(Piece piece) => piece.Cubic is null ? new(piece.Shape.Formula, Meter) : null;

    private static List<SectionFacts> Affordable(IReadOnlyList<SectionFacts> sections)
    {
        List<SectionFacts> affordable = [];
        long size = 0;
        foreach (SectionFacts section in sections.TakeWhile(_ => size < MaxStudiedSize))
        {
            affordable.Add(section);
            size += section.Flux.Cost * section.Flux.Branches.Count;
        }

        return affordable;
    }

    private bool IsAtSetPoint(Piece piece) => DeviationAsLine(piece) is ({ Sign: 0 }, { Sign: 0 });

    private bool IsOnLineFromInlet(Piece piece)
    {
        // One formula may have an irrational slope.
        if (InitialProfile.Pieces.Count == 1 && FormulaOf(piece) is { } formula)
            return formula.Derivative().Derivative().IsZeroThroughout();
        return DeviationAsLine(piece) is { } line && line == DeviationAsLine(InitialProfile.Pieces[0]);
    }

    /// <summary>a and b, if ρ0 − ρ* on the piece is shown to be a + bx with fractions a and b.</summary>
    private (Rational Intercept, Rational Slope)? DeviationAsLine(Piece piece)
    {
        Rational setPoint = piece.Section.SetPoint;
        if (piece.Cubic is { } cubic)
        {
            bool isLine = cubic.C.Sign == 0 && cubic.D.Sign == 0;
            return isLine ? (cubic.A - (cubic.B * piece.From.Exact!.Value) - setPoint, cubic.B) : null;
        }

        FormulaBounds formula = FormulaOf(piece)!;
        Rational x = piece.From.Exact ?? Rational.FromDouble(piece.From.Bounds.Hi);
        if (formula.Exactly(x) is not { } value || formula.Derivative().Exactly(x) is not { } slope)
            return null;
        return formula.Derivative().Derivative().IsZeroThroughout() ? (value - (slope * x) - setPoint, slope) : null;
    }
}
