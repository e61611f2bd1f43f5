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
            Tag("p", Tag("b", Tag("a", With("href", "#" + anchor), heading), $": {Headline(audit.Verdict)}")),
            Meaning(audit, new UnitWords(report.File.Units)),
            audit.Notes.Select(note => Tag("p.note", Prose(note))),
            Tag("p.note", ClaimWords.Hypotheses(audit)));
    }

    private static string Headline(ClaimVerdict verdict) => verdict switch
    {
        ClaimVerdict.Holds => "every conclusion of the paper holds, for all time.",
        ClaimVerdict.Fails => "not every conclusion of the paper holds.",
        _ => "no conclusion of the paper is refuted, but not all are decided.",
    };

    /// <summary>What the conclusions say if they all hold, and otherwise a paragraph on each that is not shown to.</summary>
    private static IEnumerable<XElement> Meaning(Audit audit, UnitWords units)
    {
        if (audit.Verdict == ClaimVerdict.Holds)
            return [Tag("p", Prose(AllHold))];

        return audit.Claims
            .Where(claim => claim.Kind == ClaimKind.Conclusion && claim.Verdict != ClaimVerdict.Holds)
            .Select(claim => Tag(
                "p", Page.Verdict(AuditOutput.Name(claim.Verdict)), Prose($": “{claim.Statement}”{InFact(claim)}")));

        string? InFact(Claim claim) =>
            claim.Witness is { } witness ? $" In fact {ClaimWords.Counterexample(witness, units.Of("t"), units.Of("x"))}." : null;
    }
}
