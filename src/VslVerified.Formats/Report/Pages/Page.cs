using System.Reflection;
using System.Security.Cryptography;
using System.Text;
using System.Xml.Linq;
using VslVerified.Formulas;
using static VslVerified.Formats.Report.Markup;

namespace VslVerified.Formats.Report;

/// <summary>What the pages of <c>vsl report</c> and <c>vsl compare</c> share.</summary>
internal static class Page
{
    /// <summary>The page holds no script and asks for nothing. This makes the browser see to it.</summary>
    private const string Policy =
        "default-src 'none'; img-src data:; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'";

    private const int LongestShown = 3000;
    private const int LongestAttached = 200_000;

    public static string Version =>
        typeof(Page).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    public static string Html(string title, params object?[] body)
    {
        using var style = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream("report.css")!);
        XElement head = Tag(
            "head",
            new XElement("meta", With("charset", "utf-8")),
            new XElement("meta", With("http-equiv", "Content-Security-Policy"), With("content", Policy)),
            new XElement("meta", With("name", "viewport"), With("content", "width=device-width, initial-scale=1")),
            Tag("title", title),
            Tag("style", style.ReadToEnd().ReplaceLineEndings("\n")));
        return "<!DOCTYPE html>\n" + Text(Tag("html", With("lang", "en"), head, Tag("body", body)));
    }

    /// <summary>A verdict, told by a sign and a word as well as by colour.</summary>
    public static XElement Verdict(string word)
    {
        string sign = Tone(word) switch
        {
            "holds" => "✓",
            "fails" => "✗",
            _ => "?",
        };
        return Tag($"span.verdict.{Tone(word)}", $"{sign} {word}");
    }

    /// <summary>The class that the style sheet has for a verdict of <c>check</c> or <c>compare</c>.</summary>
    public static string Tone(string word) => word switch
    {
        "holds" or "pass" => "holds",
        "fails" or "fail" => "fails",
        _ => "undecided",
    };

    public static XElement Badge(Basis basis) => Tag("span.basis", basis.ToString());

    public static XElement Gallery(IEnumerable<Figure> figures, string stem) =>
        Tag("div.figures", figures.Select(figure => Captioned(figure, $"{stem}-{figure.Id}")));

    /// <summary>The scenario as a file that stands alone. A long one is shortened, and known by its hash.</summary>
    public static XElement Source(ScenarioFile file, string name, string fileName)
    {
        string json = file.ToJson();
        string shown = string.Join('\n', json.TrimEnd().Split('\n').Select(line => Spelling.Printable(line, LongestShown)));
        string hash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(json)));
        bool attached = json.Length <= LongestAttached;
        string cut = attached ? "Long lines are cut." : "Long lines are cut, and the file is too long to attach.";
        return Tag(
            "div",
            Tag("h3", "Scenario: ", name),
            Tag("pre.scenario-file", shown),
            shown == json.TrimEnd() ? null : Tag("p.note", $"{cut} In full, its SHA-256 is {hash}."),
            attached ? Tag("p.note", Download($"Save as {fileName}", fileName, "application/json", json)) : null);
    }

    public static XElement Ending(IEnumerable<XElement> sources, string command) => Tag(
        "footer",
        Tag("h2", "Reproducing this page"),
        sources,
        Tag("h3", "Version and command"),
        Tag("p", $"Made by vsl {Version} of VslVerified. Equation numbers are those of Karafyllis and Papageorgiou's preprint."),
        Tag("pre.command", command));

    private static XElement Captioned(Figure figure, string id)
    {
        if (figure.Svg is not { } svg)
            return Tag("figure.empty", With("id", id), Tag("b", figure.Title), Tag("figcaption", figure.Caption));
        XElement caption = Tag(
            "figcaption",
            Badge(figure.Basis),
            " ",
            figure.PaperFigure is { } number ? Tag("b", $"The paper's Figure {number}. ") : null,
            Prose(figure.Caption + " "),
            Download("Save as SVG", $"{id}.svg", "image/svg+xml", Text(svg)));
        return Tag("figure", With("id", id), svg, caption);
    }
}
