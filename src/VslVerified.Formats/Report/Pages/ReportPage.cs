using System.Xml.Linq;
using static VslVerified.Formats.Report.Markup;

namespace VslVerified.Formats.Report;

/// <summary>The page of <c>vsl report</c>: the verdicts, then each scenario in full, and then how to reproduce it.</summary>
internal static class ReportPage
{
    private const int NamesInTitle = 3;

    public static string Html(IReadOnlyList<ScenarioReport> reports, string command)
    {
        string[] headings = [.. reports.Select((report, i) => reports.Count > 1 ? $"{i + 1}. {report.Name}" : report.Name)];
        string names = string.Join(", ", reports.Take(NamesInTitle).Select(report => report.Name));
        return Page.Html(
            $"Audit report: {names}{(reports.Count > NamesInTitle ? ", …" : "")}",
            Tag("h1", "Audit of variable-speed-limit feedback"),
            reports.Select((report, i) => VerdictBox.Of(report, headings[i], report.Stem(i))),
            reports.Count > 1 ? PaperIndex(reports) : null,
            reports.Select((report, i) => new ScenarioChapter(report, report.Stem(i)).Html(headings[i])),
            Guarantees(),
            Page.Ending(reports.Select((report, i) => Page.Source(report.File, headings[i], FileName(i))), command));
    }

    /// <summary>The name under which the page offers a scenario.</summary>
    public static string FileName(int index) => $"scenario-{index + 1}.json";

    /// <summary>Links to the figures that the paper has too, or null if there are none.</summary>
    private static XElement? PaperIndex(IReadOnlyList<ScenarioReport> reports)
    {
        var targets = new SortedDictionary<int, string>();
        foreach ((int i, ScenarioReport report) in reports.Index())
        {
            foreach (Figure figure in report.Figures)
            {
                if (figure.PaperFigure is { } number)
                    targets.TryAdd(number, $"#{report.Stem(i)}-{figure.Id}");
            }
        }

        if (targets.Count == 0)
            return null;
        IEnumerable<XElement> links = targets.Select(target => Tag("a", With("href", target.Value), $"Figure {target.Key}"));
        object[] listed = [.. links.SelectMany(link => new object[] { ", ", link }).Skip(1)];
        const string Opening = "With the numbers of the paper's Section 5, and at times of our choice, this page redraws its ";
        return Tag("p.note", Opening, listed, ".");
    }

    private static XElement Guarantees() => Tag(
        "section",
        Tag("h2", "What is guaranteed"),
        Tag(
            "p",
            Tag("b", "The verdicts are. "),
            "“Holds” and “fails” are certain, and every interval [lo, hi] contains the true value. They rest on interval "
                + "arithmetic and on the theorems and arguments that each ground names. The C# that applies them is tested, "
                + "not proved."),
        Tag(
            "p",
            Tag("b", "The figures are not. "),
            "Those marked ",
            Page.Badge(Basis.Drawn),
            " join the midpoints of enclosures and show nothing of what lies between. Those marked ",
            Page.Badge(Basis.Estimated),
            " or ",
            Page.Badge(Basis.Simulated),
            " carry no error bound. No verdict rests on a figure."));
}
