using VslVerified.Certificates;
using VslVerified.Claims;
using VslVerified.ClosedForm;
using VslVerified.Formulas;
using VslVerified.Testing;

namespace VslVerified.Tests;

/// <summary>What a certificate of verdicts states is held against the audit, and its numbers against the solution.</summary>
public class VerdictCertificateProperties
{
    [Fact]
    public void Under_the_free_inlet_law_every_decided_conclusion_is_stated() => Expect.ForAll(
        Scenarios.Piecewise(Laws.FreeInlet),
        generated =>
        {
            if (Certify(generated.Scenario) is not { } verdicts)
                return;
            Assert.All(verdicts.LeftOut, omission => Assert.Equal(ClaimVerdict.Undecided, verdicts.Audit[omission.Id].Verdict));
            Assert.InRange(verdicts.Rate!.Value.Approximate() / verdicts.Audit.GuaranteedRate.Lo, 0.99998, 1);
        },
        cases: 8);

    [Fact]
    public void Under_the_fixed_inlet_law_each_counterexample_is_one_for_the_solution() => Expect.ForAll(
        Scenarios.Piecewise(Laws.FixedInlet),
        generated =>
        {
            Solution solution = Solution.Of(generated.Scenario, 1e-9);
            IEnumerable<StatedVerdict> stated = Certify(generated.Scenario)?.Stated ?? [];
            foreach (Counterexample example in stated.Select(verdict => verdict.Counterexample).OfType<Counterexample>())
                Assert.True(IsConsistent(example, solution), example.ToString());
        },
        cases: 6);

    private static bool IsConsistent(Counterexample example, Solution solution)
    {
        PointState state = solution.At(example.Time, example.Position);
        RoadSection section = solution.Scenario.Layout.Last(each => each.From <= example.Position);
        return example.Violation switch
        {
            Violation.DensityAboveMaximum => state.Density.Hi > section.MaxDensityBounds.Lo,
            Violation.ControlAboveOne => state.Control.Hi > 1,
            _ => state.Control.Lo < 0,
        };
    }

    /// <summary>Null for a jump at an irrational place, which no certificate can state.</summary>
    private static VerdictList? Certify(Scenario scenario)
    {
        Pieces pieces = scenario.InitialProfile.Pieces;
        if (Enumerable.Range(1, pieces.Count - 1).Any(i => pieces[i] is { From.Exact: null, Join: Join.Jump }))
            return null;

        var audit = Audit.Of(scenario);
        VerdictList verdicts = VerdictCertificate.Of(audit).Verdicts;
        foreach (StatedVerdict verdict in verdicts.Stated)
            Assert.Equal(audit[verdict.Id].Verdict, verdict.Holds ? ClaimVerdict.Holds : ClaimVerdict.Fails);
        foreach ((StatedLimit limit, ControlLimit truth) in verdicts.Limits.Zip(audit.ControlLimits))
            Assert.True(truth.Value.Overlaps(Interval.Hull(limit.Value.Lo.Enclose(), limit.Value.Hi.Enclose())));

        // Nothing is dropped in silence.
        IEnumerable<string> named = verdicts.Stated.Select(each => each.Id).Concat(verdicts.LeftOut.Select(each => each.Id));
        Assert.All(audit.Claims.Where(claim => claim.Kind == ClaimKind.Conclusion), claim => Assert.Contains(claim.Id, named));
        Assert.True(audit.ControlLimits.Length == Math.Max(1, verdicts.Limits.Count) || named.Contains("u_limits"));
        return verdicts;
    }
}
