using System.Collections.Immutable;
using VslVerified.Claims;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Certificates;

/// <summary>What a counterexample shows at its time and place.</summary>
internal enum Violation
{
    DensityAboveMaximum,
    ControlAboveOne,
    ControlBelowZero,
}

internal sealed record Counterexample(Violation Violation, Rational Time, Rational Position);

/// <summary>A verdict of <see cref="Audit"/> that the claim states.</summary>
/// <param name="Id">The id of the audit's claim.</param>
/// <param name="Holds">False if the negation is stated.</param>
/// <param name="Counterexample">Null if it holds, and for (18), which fails by the flows at the set points.</param>
internal sealed record StatedVerdict(string Id, bool Holds, Counterexample? Counterexample = null);

/// <summary>The limit of u in one section.</summary>
internal sealed record StatedLimit(Rational From, Rational To, FractionRange Value);

/// <summary>A conclusion that the claim leaves out, and why.</summary>
internal sealed record Omission(string Id, string Reason);

/// <summary>The hints for the verdicts: <c>argument</c> of <c>proofs/Verdicts/Checker.v</c>.</summary>
internal abstract record VerdictArgument
{
    /// <summary>Under (16): for each panel, the proof that Φ is at least the rate. There is none if (17) is left out.</summary>
    public sealed record RateCovers(Rational Rate, ImmutableArray<ProofTree> Covers) : VerdictArgument;

    /// <summary>Under (20).</summary>
    public sealed record FactCovers(Evidence Evidence) : VerdictArgument;
}

/// <summary>
/// The verdicts of <see cref="Audit"/> for all time, with hints from which Coq can prove them. They count only once Coq has
/// accepted them. The audit only proposes what to state: Coq takes nothing from it.
/// </summary>
internal sealed record VerdictCertificate(
    StatedRoad Road, SolutionKind Kind, VerdictList Verdicts, Hints Hints, VerdictArgument Argument)
{
    /// <summary>In the units of <see cref="WorkBudget"/>. It is a few seconds of work.</summary>
    private const long MaxWork = 600_000_000;

    public Scenario Scenario => Verdicts.Audit.Scenario;

    /// <summary>If not, the claim is about the closed form (36), and is written as for a corridor.</summary>
    public bool HasSolution { get; init; } = true;

    /// <summary>Whether <c>eq19</c> and <c>invariance</c> are stated of all of X, with smoothness and (14).</summary>
    public bool SpeaksOfStateSpace { get; init; }

    /// <exception cref="NotCertifiedException">Not one conclusion can be certified.</exception>
    public static VerdictCertificate Of(Audit audit)
    {
        var budget = new WorkBudget(MaxWork);
        var road = StatedRoad.Of(audit.Scenario.Road);
        VerdictCertificate certificate = audit.Scenario.Law is FixedInletLaw
            ? FixedInletVerdicts.Certify(audit, road, budget)
            : FreeInletVerdicts.Certify(audit, road, budget);
        return certificate.Verdicts.Stated.Count > 0
            ? certificate
            : throw new NotCertifiedException("no verdict could be certified; simplify the formulas");
    }
}
