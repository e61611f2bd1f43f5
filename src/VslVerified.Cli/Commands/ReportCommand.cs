using System.CommandLine;
using VslVerified.Formats;
using VslVerified.Formats.Report;
using VslVerified.Formulas;

namespace VslVerified.Cli.Commands;

internal sealed class ReportCommand : VslCommand
{
    private const int MaxScenarios = 50;

    private readonly Argument<string[]> sources = new("SCENARIO")
    {
        Description = "JSON files, - for standard input, or names of built-ins (see 'vsl example').",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> folder =
        new("--svg") { Description = "Save each figure as an SVG file in this folder.", HelpName = "DIR" };

    public ReportCommand()
        : base(
            "report",
            "Put verdicts and figures on one HTML page.",
            "vsl report paper-free-inlet paper-fixed-inlet paper-critical -o paper.html",
            "vsl report mine.json -o mine.html --svg figures")
    {
        Add(sources);
        Add(folder);
    }

    public override ExitCode Run(ParseResult arguments, Terminal terminal)
    {
        string[] names = arguments.GetRequiredValue(sources);
        (string? page, string? figures, bool json) =
            (arguments.GetValue(OutputPath), arguments.GetValue(folder), arguments.GetValue(Json));
        RequireSense(names, page, figures);
        if (page is null && figures is null && !json && terminal.OutputIsScreen)
            throw new UsageException("a report is an HTML page; name its file, as in -o report.html");
        ScenarioFile[] files = [.. names.Select(name => Inputs.Scenario(name, terminal))];

        // The work starts once the page's file is open, so that a wrong path is refused at once.
        var reports =
            new Lazy<ScenarioReport[]>(() => [.. files.Zip(names, (file, name) => new ScenarioReport(file, Inputs.Label(name)))]);
        if (json)
            Outputs.Write(page, terminal, output => ReportPage.WriteJson(output, reports.Value));
        else if (page is not null || figures is null)
            Outputs.Write(page, terminal, output => output.Write(ReportPage.Html(reports.Value, CommandLine(names))));
        if (figures is not null)
            SaveFigures(figures, reports.Value, terminal);
        return ExitCode.Done;
    }

    /// <summary>It names a fixed output, so that the page does not depend on where it is saved.</summary>
    private static string CommandLine(string[] names) =>
        (Array.IndexOf(names, "-") is >= 0 and int piped ? $"cat {ReportPage.FileName(piped)} | " : "") + ShellWords.Join(
            ["vsl", "report", .. names.Select(name => name is ['-', _, ..] ? "./" + name : name), "-o", "report.html"]);

    private static void SaveFigures(string path, ScenarioReport[] reports, Terminal terminal)
    {
        try
        {
            Directory.CreateDirectory(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new UsageException($"--svg: cannot create the folder '{Spelling.Printable(path, 200)}': {error.Message}");
        }

        foreach ((int i, ScenarioReport report) in reports.Index())
        {
            foreach (Figure figure in report.Figures.Where(figure => figure.Svg is not null))
            {
                string file = Path.Combine(path, $"{report.Stem(i)}-{figure.Id}.svg");
                Outputs.Write(file, terminal, output => output.Write(Markup.Text(figure.Svg!)), "--svg");
            }
        }
    }

    private static void RequireSense(string[] names, string? page, string? figures)
    {
        if (names.Length > MaxScenarios)
            throw new UsageException($"there are {names.Length} scenarios, and a page takes {MaxScenarios}; make several pages");
        if (names.Count(name => name == "-") > 1)
            throw new UsageException("standard input can be read only once; put the other scenarios in files");
        if (figures is "" or "-" || File.Exists(figures) || Outputs.IsSameFile(page, figures))
            throw new UsageException(
                $"--svg: '{Spelling.Printable(figures!, 200)}' is not a folder; name a folder for the figures");
    }
}
