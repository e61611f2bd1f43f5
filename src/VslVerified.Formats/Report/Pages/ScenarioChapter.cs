using System.Xml.Linq;
using VslVerified.Claims;
using VslVerified.Formulas;
using VslVerified.Model;
using static VslVerified.Formats.Report.Markup;

namespace VslVerified.Formats.Report;

/// <summary>One scenario on the page of a report: its main figures first, and what only an auditor needs last.</summary>
/// <param name="report">The scenario.</param>
/// <param name="stem">The id of the chapter, and the start of the ids of its figures.</param>
internal sealed class ScenarioChapter(ScenarioReport report, string stem)
{
    private readonly Scenario scenario = report.File.Scenario;
    private readonly UnitWords units = new(report.File.Units);

    private bool HasSections => scenario.Layout.Length > 1;

    private bool HasEveryConstant => report.Audit.Constants.All(constant => constant.Value.IsDefined);

    public XElement Html(string heading) => Tag(
        "section.scenario",
        With("id", stem),
        Tag("h2", heading),
        Gallery(Topic.Main),
        EarlyEnd(),
        Tag("h3", "The road and the law"),
        report.File.Description is { } description ? Tag("p.description", Spelling.Printable(description, 2000)) : null,
        Tag("p", Setting()),
        HasSections ? SectionTable() : null,
        Tag("h3", "With and without control"),
        Gallery(Topic.Comparison),
        Tag("h3", "Conclusions, for all t ≥ 0 and on the whole road"),
        Claims(ClaimKind.Conclusion),
        Tag("h3", "Hypotheses"),
        Claims(ClaimKind.Hypothesis),
        Tag("h3", "Constants"),
        Tag("dl.constants", report.Audit.Constants.Select(Constant)),
        HasEveryConstant ? null : Tag("p.note", "“none” stands for a number that is not shown to exist on this road."),
        Tag("h3", "How the law works"),
        Gallery(Topic.Workings),
        Tag("h3", "How the solution was computed and cross-checked"),
        Gallery(Topic.Method));

    private static string Capitalised(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    private XElement Gallery(Topic topic) => Page.Gallery(report.Figures.Where(figure => figure.Topic == topic), stem);

    private XElement? EarlyEnd()
    {
        if (report.SettledAt is not { } end)
            return null;
        string unit = units.Of("t");
        return Tag(
            "p.note",
            $"The figures end at t = {end}{unit}, before the horizon of {scenario.Horizon}{unit}, because the deviation has by "
                + "then fallen to a millionth of its initial size.");
    }

    private string Setting()
    {
        string law = scenario.Law is FixedInletLaw gains
            ? $"The fixed-inlet law (20) with σ = {gains.Sigma} and γ = {gains.Gamma}"
            : $"The free-inlet law (16) with k = {((FreeInletLaw)scenario.Law).Gain}";
        RoadSection first = scenario.Layout[0];
        string densities = HasSections
            ? $" and {scenario.Layout.Length} sections"
            : $", ρ* = {first.SetPoint}{units.Of("rho")} and ρmax = {first.MaxDensity}{units.Of("rho")}";
        string sentence = $"{law}, on a road with L = {scenario.Length}{units.Of("x")}{densities}.";
        return report.File.Units.IsEmpty ? $"{sentence} The scenario names no units." : sentence;
    }

    private XElement SectionTable()
    {
        var labels = new Labels(report.File);
        string[] headings = ["Section", labels.Of("x", "x"), labels.Of("ρ*", "rho"), labels.Of("ρmax", "rho"), "u tends to"];
        return Tag(
            "table.sections",
            Tag("thead", Tag("tr", headings.Select(heading => Tag("th", heading)))),
            Tag("tbody", scenario.Layout.Zip(report.Audit.ControlLimits, Row)));

        static XElement Row(RoadSection section, ControlLimit limit) => Tag(
            "tr",
            Tag("td", $"{section.Index + 1}"),
            Tag("td", $"{section.From} to {section.To}"),
            Tag("td", $"{section.SetPoint}"),
            Tag("td", $"{section.MaxDensity}"),
            Tag("td", ClaimWords.Value(new("", "", limit.Value), 4)));
    }

    private XElement Constant(VslVerified.Claims.Quantity constant)
    {
        string unit = constant.Value.IsDefined ? units.Of(constant) : "";
        return Tag("div", Tag("dt", constant.Meaning), Tag("dd", ClaimWords.Value(constant, 7) + unit));
    }

    private IEnumerable<XElement> Claims(ClaimKind kind)
    {
        string? lastGround = null;
        foreach (Claim claim in report.Audit.Claims.Where(claim => claim.Kind == kind))
        {
            string ground = claim.Ground == lastGround ? "On the same ground." : claim.Ground;
            lastGround = claim.Ground;
            yield return Tag(
                "div.claim",
                Page.Verdict(AuditOutput.Name(claim.Verdict)),
                Tag("p.title", Tag("b", Capitalised(ClaimWords.Title(claim))), " ", Tag("code", claim.Id)),
                Tag("p", claim.Statement),
                Tag("p.note", Prose(Captions.Join(ground, Margin(claim), Counterexample(claim)))));
        }
    }

    private string? Margin(Claim claim) =>
        claim.Margin is { } margin ? $"Margin: {ClaimWords.Margin(margin)}{units.Of(margin)}." : null;

    private string? Counterexample(Claim claim) => claim.Witness is { } witness
        ? $"Counterexample: {ClaimWords.Counterexample(witness, units.Of("t"), units.Of("x"))}."
        : null;
}
