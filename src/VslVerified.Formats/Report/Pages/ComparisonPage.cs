using System.Globalization;
using VslVerified.Formulas;
using static VslVerified.Formats.Report.Markup;

namespace VslVerified.Formats.Report;

/// <summary>The page of <c>vsl compare --report</c>.</summary>
internal static class ComparisonPage
{
    private const string AboutJumps = "The density jumps on this road, and the exact solution holds each jump still. A correct "
        + "finite-volume scheme need not converge to it then, so an error that starts at a jump "
        + "need not be a fault of the solver.";

    private const string AboutTrust =
        "“Pass” and “fail” are certain, and every interval [lo, hi] contains the true value. Figures and hints are no bounds.";

    public static string Html(Judgement judgement, ScenarioFile file, string source, string command)
    {
        string name = ScenarioReport.NameOf(file, source);
        string finest = Spelling.Printable(judgement.Finest.Name, 200);
        string verdict = Judgement.Word(judgement.Outcome);
        using var text = new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" };
        JudgementText.Write(text, judgement);
        var features = new RoadFeatures(file.Scenario);
        List<Figure> figures = new ErrorFigures(judgement, new Labels(file), features).All();
        return Page.Html(
            $"Comparison: {finest}",
            Tag("h1", $"{finest} against the exact solution of {name}"),
            Tag(
                $"div.lead.{Page.Tone(verdict)}",
                Tag("p", Page.Verdict(verdict), Prose($": {judgement.Reason}.")),
                judgement.Finest.Hints.Select(hint => Tag("p", Tag("b", "Hint: "), Prose(hint.Message)))),
            Tag("h2", "Where the error lies"),
            figures.Count > 0 ? Page.Gallery(figures, "comparison") : Tag("p", "No row could be compared."),
            features.Jumps.Length > 0 ? Tag("p.note", AboutJumps) : null,
            Tag("p.note", AboutTrust),
            Tag("h2", "Errors and invariants"),
            Tag("pre.table", text.ToString().TrimEnd()),
            Page.Ending([Page.Source(file, name, "scenario.json")], command));
    }
}
