using VslVerified.Claims;
using VslVerified.Claims.Trusted;
using VslVerified.Testing;

namespace VslVerified.Tests.Claims;

public class AuditProperties(Xunit.Abstractions.ITestOutputHelper log)
{
    [Fact]
    public void Every_conclusion_holds_where_a_theorem_says_so() => Expect.ForAll(
        Scenarios.Any(),
        generated =>
        {
            Audit audit = Audit.Of(generated.Scenario);
            Assert.Equal(ClaimVerdict.Holds, audit.Verdict);
            Assert.DoesNotContain(audit.Claims, claim => claim.Verdict == ClaimVerdict.Undecided);
            Sampling.Confirm(audit);
        },
        cases: 40);

    [Fact]
    public void On_generated_piecewise_roads_the_conclusions_are_decided_and_sampling_agrees() => Expect.ForAll(
        Scenarios.Piecewise(),
        generated =>
        {
            Audit audit = Audit.Of(generated.Scenario);
            Assert.All(
                audit.Claims.Where(claim => claim.Kind == ClaimKind.Conclusion),
                claim => Assert.True(claim.Verdict != ClaimVerdict.Undecided, $"{claim.Id}: {claim.Ground}"));
            Sampling.Confirm(audit);
        },
        cases: 60);

    [Fact]
    public void Scenarios_beyond_the_theorems_are_decided_and_sampling_agrees()
    {
        const int Count = 100;
        var outcomes = new List<string>();
        for (int seed = 0; seed < Count; seed++)
        {
            Audit audit = Audit.Of(WildScenarios.Make(seed));
            Exception? error = Record.Exception(() => Sampling.Confirm(audit));
            Assert.True(error is null, $"{WildScenarios.Text(audit.Scenario)}{error}");
            outcomes.Add(Outcome(audit));

            // The search finds most violations first. Without it, the cover must not prove what is false.
            var blind =
                new FixedInletProof(new(audit.Scenario, new BlindSearch()), (FixedInletLaw)audit.Scenario.Law, thrift: 20);
            Assert.False(audit["invariance"].Verdict == ClaimVerdict.Fails && blind.Invariance.Holds);
            if (outcomes[^1] == "undecided")
                log.WriteLine(WildScenarios.Text(audit.Scenario));
        }

        log.WriteLine(string.Join(", ", outcomes.CountBy(outcome => outcome)));
        Assert.InRange(outcomes.Count(outcome => outcome == "undecided"), 0, Count / 100);
        Assert.All(["outside X", "leaves X", "theorem", "computed"], kind =>
            Assert.InRange(outcomes.Count(each => each == kind), 5, Count));
    }

    private static string Outcome(Audit audit) =>
        audit.Claims.Any(claim => claim.Verdict == ClaimVerdict.Undecided) ? "undecided"
        : audit["eq19"].Verdict == ClaimVerdict.Fails ? "outside X"
        : audit["invariance"].Verdict == ClaimVerdict.Fails ? "leaves X"
        : audit["invariance"].Theorems.Contains("barrier_holds_at_position") ? "computed"
        : "theorem";
}
