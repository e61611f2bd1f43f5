using System.Xml.Linq;
using VslVerified.Claims;
using VslVerified.Formulas;
using VslVerified.Model;
using static VslVerified.Formats.Report.Markup;

namespace VslVerified.Formats.Report;

/// <summary>The result of <c>vsl report</c>, as HTML and as JSON.</summary>
internal static class ReportPage
{
    public static string Html(IReadOnlyList<ScenarioReport> reports, string command) => Page.Html(
        "Audit report: " + string.Join(", ", reports.Take(3).Select(report => report.Name)) + (reports.Count > 3 ? ", …" : ""),
        Tag("h1", "Audit report on variable-speed-limit feedback"),
        reports.Select((report, i) => Lead(report, Heading(reports, i), report.Stem(i))),
        PaperIndex(reports),
        Tag(
            "p.note",
            Tag("b", "Guaranteed: "),
            "“holds” and “fails” are certain, and every interval [lo, hi] contains the true value. They rest on interval "
                + "arithmetic "
                + "and on the theorems and arguments that each ground names. The C# that applies them is tested, not proved."),
        Tag(
            "p.note",
            Tag("b", "Not guaranteed: "),
            "the figures. Those marked ", Page.Badge(Basis.Drawn),
            " join the midpoints of enclosures and show nothing of what lies "
                + "between. Those marked ", Page.Badge(Basis.Estimated), " or ", Page.Badge(Basis.Simulated),
            " carry no error bound. No verdict rests on a figure."),
        reports.Select((report, i) => Section(report, Heading(reports, i), report.Stem(i))),
        Page.Ending(reports.Select((report, i) => Page.Source(report.File, Heading(reports, i), FileName(i))), command));

    /// <summary>The name under which the page offers a scenario.</summary>
    public static string FileName(int index) => $"scenario-{index + 1}.json";

    public static void WriteJson(TextWriter output, IReadOnlyList<ScenarioReport> reports)
    {
        using var json = new JsonOutput(output);
        json.Writer.WriteString("version", Page.Version);
        json.Objects("scenarios", reports, report =>
        {
            json.Writer.WriteString("name", report.File.Name);
            AuditOutput.WriteJson(json, report.Audit);
            json.Objects("figures", report.Figures, figure =>
            {
                json.Writer.WriteString("id", figure.Id);
                json.Writer.WriteString("title", figure.Title);
                json.Writer.WriteString("caption", figure.Caption);
                if (figure.PaperFigure is { } number)
                    json.Writer.WriteNumber("paper_figure", number);
                json.Writer.WriteString("svg", figure.Svg is { } svg ? Text(svg) : null);
            });
        });
        json.Finish();
    }

    private static string Heading(IReadOnlyList<ScenarioReport> reports, int index) =>
        (reports.Count > 1 ? $"{index + 1}. " : "") + reports[index].Name;

    private static XElement Lead(ScenarioReport report, string heading, string stem)
    {
        Audit audit = report.Audit;
        Claim[] open = [.. audit.Claims.Where(claim => claim.Verdict != ClaimVerdict.Holds)];
        string[] unmet = [.. open.Where(claim => claim.Kind == ClaimKind.Hypothesis)
            .Select(claim => $"{claim.Id} {(claim.Verdict == ClaimVerdict.Fails ? "fails" : "is undecided")}")];
        (string headline, string meaning) = audit.Verdict switch
        {
            ClaimVerdict.Holds => ("every conclusion of the paper holds, for all time.",
                "The density stays in range and settles at the set point, and the control u stays in (0, 1] and returns to 1."),
            ClaimVerdict.Fails => ("not every conclusion of the paper holds.", "These are not shown to hold:"),
            _ => ("no conclusion of the paper is refuted, but not all are decided.", "These are not shown to hold:"),
        };
        XElement[] items = [.. open.Where(claim => claim.Kind == ClaimKind.Conclusion).Select(claim => Tag(
            "li",
            Page.Verdict(AuditOutput.Name(claim.Verdict)),
            $": “{claim.Statement}”" + (claim.Witness is { } witness ? $" In fact {AuditOutput.Describe(witness)}." : "")))];
        return Tag(
            $"div.lead.{AuditOutput.Name(audit.Verdict)}",
            Tag("p", Tag("b", Tag("a", With("href", "#" + stem), heading), ": " + headline)),
            Tag("p", meaning),
            items.Length > 0 ? Tag("ul", items.AsEnumerable()) : null,
            Tag("p.note", unmet.Length == 0
                ? "Every hypothesis holds."
                : $"Of the hypotheses, {string.Join(", ", unmet)}. They are only sufficient, so each conclusion is decided by "
                    + "itself."));
    }

    private static XElement? PaperIndex(IReadOnlyList<ScenarioReport> reports)
    {
        object[] links = [.. reports
            .SelectMany(
                (report, i) => report.Figures.Select(figure => (figure.PaperFigure, Link: $"#{report.Stem(i)}-{figure.Id}")))
            .Where(each => each.PaperFigure is not null).DistinctBy(each => each.PaperFigure).OrderBy(each => each.PaperFigure)
            .SelectMany(each => new object[] { ", ", Tag("a", With("href", each.Link), $"Figure {each.PaperFigure}") }).Skip(1)];
        return links.Length == 0
            ? null
            : Tag(
                "p.note", "With the numbers of the paper's Section 5, and at times of our choice, this page redraws its ", links,
                ".");
    }

    private static XElement Section(ScenarioReport report, string heading, string stem)
    {
        Scenario scenario = report.File.Scenario;
        string law = scenario.Law is FixedInletLaw gains
            ? $"The fixed-inlet law (20) with σ = {gains.Sigma} and γ = {gains.Gamma}"
            : $"The free-inlet law (16) with k = {((FreeInletLaw)scenario.Law).Gain}";
        return Tag(
            "section.scenario",
            With("id", stem),
            Tag("h2", heading),
            report.File.Description is { } description ? Tag("p.description", Spelling.Printable(description, 2000)) : null,
            Tag("p", $"{law}, on a road with L = {scenario.Length}, ρ* = {scenario.SetPoint} and ρmax = {scenario.MaxDensity}."
                + (report.File.Units.IsEmpty ? " The scenario names no units." : "")),
            Tag("h3", "Conclusions, for all t ≥ 0 and on the whole road"),
            Claims(report.Audit, ClaimKind.Conclusion),
            Tag("h3", "Hypotheses"),
            Claims(report.Audit, ClaimKind.Hypothesis),
            Tag("h3", "Constants"),
            Tag("dl.constants", report.Audit.Constants.Select(constant =>
                Tag("div", Tag("dt", constant.Meaning), Tag("dd", Enclosures.Outward(constant.Value, 7))))),
            Tag("h3", "Figures"),
            report.End == scenario.Horizon ? null : Tag(
                "p.note",
                $"The figures end at t = {report.End}, before the horizon {scenario.Horizon}, because the deviation has by then "
                    + "fallen to a millionth of its initial size."),
            Page.Gallery(report.Figures, stem));
    }

    private static XElement Claims(Audit audit, ClaimKind kind) => Tag("table.claims", Tag(
        "tbody",
        audit.Claims.Where(claim => claim.Kind == kind).Select(claim => Tag(
            "tr",
            Tag("td", Page.Verdict(AuditOutput.Name(claim.Verdict))),
            Tag("td", Tag("code", claim.Id)),
            Tag("td", Tag("p", claim.Statement), Tag(
                "p.note",
                claim.Ground,
                claim.Margin is { } margin ? $" Margin: {margin.Meaning} is in {Enclosures.Outward(margin.Value, 4)}." : null,
                claim.Witness is { } witness ? $" Witness: {AuditOutput.Describe(witness)}." : null))))));
}
