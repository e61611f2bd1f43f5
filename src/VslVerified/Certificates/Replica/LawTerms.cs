using System.Collections.Immutable;
using VslVerified.Model;

namespace VslVerified.Certificates;

/// <summary>
/// The law on one section, as the terms of <c>FreeInlet.v</c>, <c>FixedInlet.v</c> and <c>Rows.v</c> in
/// <c>proofs/Certificates</c>.
/// </summary>
internal sealed class LawTerms
{
    private static readonly Term Position = Term.Input(0);
    private static readonly Term Initial = Term.Input(1);
    private static readonly Term Excess = Term.Input(2);

    // A slack has these further inputs.
    private static readonly Term Advance = Term.Input(3);
    private static readonly Term Low = Term.Input(4);
    private static readonly Term High = Term.Input(5);

    // The density and the flow have these instead.
    private static readonly Term Decay = Term.Input(3);
    private static readonly Term Tilt = Term.Input(4);
    private static readonly Term Drive = Term.Input(5);

    private static readonly Term One = Term.Constant(1);

    private readonly Term flux;
    private readonly Term density;
    private readonly Term flow;

    public LawTerms(Law law, StatedSection section, StatedSection inlet)
    {
        Term setPoint = Term.Constant(section.Source.SetPoint);
        SetPoint = setPoint.Bounds;
        flux = section.Flux.Term;
        FreeDensity = setPoint + (Advance * (Initial - setPoint));
        density = setPoint + (Decay * (Initial - setPoint)) + (Tilt * Position);
        if (law is FixedInletLaw gains)
        {
            Term sigma = Term.Constant(gains.Sigma);
            Term gamma = Term.Constant(gains.Gamma);
            Term tilted = gamma * (Initial - setPoint + (Position * Advance));
            AdvanceOfProgress = Term.Input(0);
            Bounding = [new Slack(High - tilted), new Slack(High + tilted)];
            Attaining = [new Slack(tilted - Low), new Slack(-tilted - Low)];
            flow = inlet.SetPointFlow + (sigma * Decay * Excess)
                + (Position.Raised(2) / Term.Constant(2) * ((sigma * Tilt) - (gamma * Drive)));
        }
        else
        {
            Term k = Term.Constant(((FreeInletLaw)law).Gain);
            Term inverseWeight = One + (k * Advance * Excess);
            AdvanceOfProgress = Term.Of(TermKind.Exp, -Term.Input(0));
            Bounding = [Slack.Of(flux, FreeDensity, f => (k * f) - (Low * inverseWeight), risesWithFlux: true)];
            Attaining = [Slack.Of(flux, FreeDensity, f => (High * inverseWeight) - (k * f), risesWithFlux: false)];
            ConvexCorners = [.. ConvexCornersOf(section.Source.Flux)];
            flow = Drive * (One + (k * Decay * Excess));
        }
    }

    public PaddedInterval SetPoint { get; }

    /// <summary>How y enters the slacks: as exp(−y) under (16), and as itself under (20).</summary>
    public Term AdvanceOfProgress { get; }

    /// <summary>Slacks that must be non-negative everywhere.</summary>
    public ImmutableArray<Slack> Bounding { get; }

    /// <summary>Slacks of which one must be non-negative somewhere.</summary>
    public ImmutableArray<Slack> Attaining { get; }

    /// <summary>The density (25), in the inputs of a slack.</summary>
    public Term FreeDensity { get; }

    /// <summary>The densities at which f′ jumps up. The bottleneck of (16) may sit on one. Empty under (20).</summary>
    public ImmutableArray<double> ConvexCorners { get; } = [];

    /// <summary>ρ and u at a place, in a state of the loop.</summary>
    public Traffic At(InitialData place, LoopState state, WorkBudget budget)
    {
        PaddedInterval[] inputs = [place.Position, place.Density, place.Excess, state.Decay, state.Tilt, state.Drive];
        PaddedInterval rho = density.Enclose(budget, inputs);
        return new Traffic(rho, flow.Enclose(budget, inputs) / flux.Enclose(budget, rho));
    }

    private static IEnumerable<double> ConvexCornersOf(Flux flux) =>
        flux.Branches.Where((_, i) => flux.SlopeChanges[i].Lo > 0).Select(branch => branch.From.Midpoint);
}

/// <summary>x, ρ0 and E at one place.</summary>
internal readonly record struct InitialData(PaddedInterval Position, PaddedInterval Density, PaddedInterval Excess);

/// <summary>The road at one time is ρ = ρ* + Decay·(ρ0 − ρ*) + Tilt·x, and Drive is g of (26) or (37).</summary>
internal readonly record struct LoopState(PaddedInterval Decay, PaddedInterval Tilt, PaddedInterval Drive);

/// <summary>ρ and u at one time and place.</summary>
internal readonly record struct Traffic(PaddedInterval Density, PaddedInterval Control)
{
    public static Traffic Hull(Traffic a, Traffic b) =>
        new(PaddedInterval.Hull(a.Density, b.Density), PaddedInterval.Hull(a.Control, b.Control));
}
