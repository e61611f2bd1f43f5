using System.Xml.Linq;
using VslVerified.Claims;
using static VslVerified.Formats.Report.Markup;

namespace VslVerified.Formats.Report;

/// <summary>The verdict on one scenario in plain words, with which a report opens.</summary>
internal static class VerdictBox
{
    private const string AllHold =
        "The density stays in range and settles at the set point, and the control u stays in (0, 1] and returns to 1.";

    /// <param name="report">The scenario.</param>
    /// <param name="heading">What the page calls it.</param>
    /// <param name="anchor">The id of its chapter.</param>
    public static XElement Of(ScenarioReport report, string heading, string anchor)
    {
        Audit audit = report.Audit;
        return Tag(
            $"div.lead.{AuditOutput.Name(audit.Verdict)}",
            Tag("p", Tag("b", Tag("a", With("href", "#" + anchor), heading), $": {Headline(audit)}")),
            Meaning(audit, new UnitWords(report.File.Units)),
            audit.Notes.Select(note => Tag("p.note", Prose(note))),
            Tag("p.note", ClaimWords.Hypotheses(audit)));
    }

    /// <summary>On a road with sections the conclusions are those of our extension.</summary>
    private static string Headline(Audit audit)
    {
        string conclusion = audit.Scenario.Layout.Length > 1 ? "conclusion" : "conclusion of the paper";
        return audit.Verdict switch
        {
            ClaimVerdict.Holds => $"every {conclusion} holds, for all time.",
            ClaimVerdict.Fails => $"not every {conclusion} holds.",
            _ => $"no {conclusion} is refuted, but not all are decided.",
        };
    }

    /// <summary>What the conclusions say if they all hold, and otherwise a paragraph on each that is not shown to.</summary>
    private static IEnumerable<XElement> Meaning(Audit audit, UnitWords units)
    {
        if (audit.Verdict == ClaimVerdict.Holds)
            yield return Tag("p", Prose(AllHold));
        string? lastFact = null;
        foreach (Claim claim in audit.Claims.Where(IsUnprovedConclusion))
        {
            string? fact = Fact(claim, units);
            string text = Captions.Join($": “{claim.Statement}”", fact == lastFact ? null : fact);
            yield return Tag("p", Page.Verdict(AuditOutput.Name(claim.Verdict)), Prose(text));
            lastFact = fact;
        }
    }

    private static bool IsUnprovedConclusion(Claim claim) =>
        claim.Kind == ClaimKind.Conclusion && claim.Verdict != ClaimVerdict.Holds;

    /// <summary>What refutes a claim. A limit of u is best told by the ground, which names the section and a remedy.</summary>
    private static string? Fact(Claim claim, UnitWords units) => claim.Witness switch
    {
        null => null,
        { Time: null } => claim.Ground,
        var witness => $"In fact {ClaimWords.Counterexample(witness, units.Of("t"), units.Of("x"))}.",
    };
}
