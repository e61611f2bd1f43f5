using System.Globalization;
using VslVerified.Formulas;
using static VslVerified.Formats.Report.Markup;

namespace VslVerified.Formats.Report;

/// <summary>The page of <c>vsl compare --report</c>.</summary>
internal static class ComparisonPage
{
    public static string Html(Judgement judgement, ScenarioFile file, string source, string command)
    {
        string name = ScenarioReport.NameOf(file, source), finest = Spelling.Printable(judgement.Finest.Name, 200);
        string verdict = Judgement.Word(judgement.Outcome);
        using var text = new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" };
        JudgementText.Write(text, judgement);
        Figure[] figures = [.. new ErrorFigures(judgement, new Labels(file)).All()];
        return Page.Html(
            $"Comparison: {finest}",
            Tag("h1", $"{finest} against the exact solution of {name}"),
            Tag(
                $"div.lead.{Page.Tone(verdict)}",
                Tag("p", Page.Verdict(verdict), $": {judgement.Reason}."),
                judgement.Finest.Hints.Select(hint => Tag("p", Tag("b", "Hint: "), hint.Message))),
            Tag(
                "p.note",
                "The verdict is certain, and every interval [lo, hi] contains the true value. Figures and hints are no bounds."),
            Tag("h2", "Where the error lies"),
            figures.Length > 0 ? Page.Gallery(figures, "comparison") : Tag("p", "No row could be compared."),
            Tag("h2", "Errors and invariants"),
            Tag("pre", text.ToString().TrimEnd()),
            Page.Ending([Page.Source(file, name, "scenario.json")], command));
    }
}
