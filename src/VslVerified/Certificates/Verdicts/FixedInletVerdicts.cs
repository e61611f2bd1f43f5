using VslVerified.Claims;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Certificates;

/// <summary>The verdicts under (20), and the facts behind each, as <c>proofs/Verdicts/FixedInlet.v</c> has them.</summary>
internal sealed class FixedInletVerdicts
{
    private readonly Audit audit;
    private readonly StatedRoad road;
    private readonly DensityRanges ranges;
    private readonly FixedInletSearch search;

    private FixedInletVerdicts(Audit audit, StatedRoad road, DensityRanges ranges, WorkBudget budget)
    {
        this.audit = audit;
        this.road = road;
        this.ranges = ranges;
        search = new FixedInletSearch(audit.Scenario, road, ranges, budget);
    }

    /// <summary>The claim is about the solution if Coq would accept that there is one, and otherwise about (36).</summary>
    /// <exception cref="NotCertifiedException">Coq would not accept the road.</exception>
    public static VerdictCertificate Certify(Audit audit, StatedRoad road, WorkBudget budget)
    {
        if (audit[VerdictList.DensityRange].Verdict == ClaimVerdict.Holds)
        {
            var ofSolution = new FixedInletVerdicts(audit, road, DensityRanges.Of(audit.Scenario, road, budget), budget);
            if (ofSolution.search.Proves(new Fact.InRange()))
                return ofSolution.Run(hasSolution: true);
        }

        // The first attempt may have spent all.
        var fresh = new WorkBudget(budget.Limit);
        DensityRanges ofCorridor = DensityRanges.OfCorridor(audit.Scenario, road, fresh);
        return new FixedInletVerdicts(audit, road, ofCorridor, fresh).Run(hasSolution: false);
    }

    /// <summary>Whether a counterexample refutes a conclusion.</summary>
    private static bool Refutes(Counterexample example, string id) => (example.Violation, id) switch
    {
        (Violation.DensityAboveMaximum, VerdictList.DensityRange or VerdictList.Invariance) => true,
        (Violation.ControlAboveOne, VerdictList.ControlRange or VerdictList.Invariance) => true,
        (Violation.ControlAboveOne, VerdictList.Equation19) => example.Time.Sign == 0,
        (Violation.ControlBelowZero, VerdictList.ControlRange) => true,
        _ => false,
    };

    private static Counterexample? CounterexampleOf(Claim claim)
    {
        if (claim.Witness is not { Time: { } time, Position: { } position } witness)
            return null;
        Violation violation = witness.Quantity switch
        {
            "rho" or "rho - rho_max" => Violation.DensityAboveMaximum,
            "u" when witness.Value.Hi <= 0 => Violation.ControlBelowZero,
            _ => Violation.ControlAboveOne,
        };
        return new(violation, time, position);
    }

    private VerdictCertificate Run(bool hasSolution)
    {
        var law = (FixedInletLaw)audit.Scenario.Law;
        var verdicts = new VerdictList(audit);
        Add(VerdictList.Equation19, () => search.Proves(new Fact.StartsInside()));
        Add(VerdictList.DensityRange, () => hasSolution);
        Add(VerdictList.ControlRange, () => search.Proves(new Fact.FlowPositive()) && search.Proves(new Fact.StaysInside()));
        Add(VerdictList.Invariance, () => hasSolution && search.Proves(new Fact.StaysInside()));
        verdicts.AddDecay(law.Sigma - (law.Gamma * audit.Scenario.Length), () => true);
        verdicts.AddLimits(new FinalFlows(audit.Scenario, road, ranges));
        return new(road, ranges.Kind, verdicts, search.Hints, new VerdictArgument.FactCovers(search.Evidence))
        {
            HasSolution = hasSolution,
            SpeaksOfStateSpace = audit[VerdictList.Invariance].Statement == Statements.Invariance && StartsSmoothly(),
        };

        void Add(string id, Func<bool> provesIt) => verdicts.Add(id, provesIt, () => Refutation(id));
    }

    /// <summary>The audit's own counterexample, or else one that it gives for another conclusion.</summary>
    private Counterexample? Refutation(string id)
    {
        IEnumerable<Claim> claims = audit.Claims.Where(claim => claim.Kind == ClaimKind.Conclusion).Prepend(audit[id]);
        return claims.Select(CounterexampleOf).OfType<Counterexample>().Distinct()
            .FirstOrDefault(example => Refutes(example, id) && search.Proves(FactOf(example)));
    }

    private Fact FactOf(Counterexample example) => example.Violation switch
    {
        Violation.DensityAboveMaximum => new Fact.DensityAbove(MaxDensityAt(example.Position), example.Time, example.Position),
        Violation.ControlAboveOne => new Fact.FlowAbove(example.Time, example.Position),
        _ => new Fact.FlowNegative(example.Time, example.Position),
    };

    private Rational MaxDensityAt(Rational position) =>
        audit.Scenario.Layout.Last(section => section.From <= position).MaxDensity;

    /// <summary><c>starts_smoothly</c> of <c>proofs/Verdicts/StateSpace.v</c>, on a road of one section.</summary>
    private bool StartsSmoothly()
    {
        var budget = new WorkBudget(100_000_000);
        Rational length = audit.Scenario.Length;
        Term gap = road.Initial.Segments(0, length).First().Term - Term.Constant(road.Sections[0].Source.SetPoint);
        return Signs.At(gap, 0, budget).AlwaysZero && Smoothness.IsC1(road.Initial, length, budget);
    }
}
