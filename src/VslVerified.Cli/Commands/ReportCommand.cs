using System.CommandLine;
using VslVerified.Formats;
using VslVerified.Formats.Report;
using VslVerified.Formulas;
using VslVerified.Intervals;

namespace VslVerified.Cli.Commands;

internal sealed class ReportCommand : VslCommand
{
    private const int MaxScenarios = 50;

    private readonly Argument<string[]> sources = new("SCENARIO")
    {
        Description = "JSON files, - for standard input, or names of built-ins (see 'vsl example').",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> times =
        ListOption("--t", "The times of the curves, as 0,0.5,2 or from:to:count. The figures end at the last.");

    private readonly Option<string> folder =
        new("--svg") { Description = "Save each figure as an SVG file in this folder.", HelpName = "DIR" };

    public ReportCommand()
        : base(
            "report",
            "Put verdicts and figures on one HTML page.",
            "vsl report paper-free-inlet paper-fixed-inlet paper-critical -o paper.html",
            "vsl report mine.json -o mine.html --svg figures",
            "vsl report i880 --t 0,0.02,0.05,0.1 -o start.html")
    {
        Add(sources);
        Add(times);
        Add(folder);
    }

    public override ExitCode Run(ParseResult arguments, Terminal terminal)
    {
        string[] names = arguments.GetRequiredValue(sources);
        string? page = arguments.GetValue(OutputPath);
        string? figures = arguments.GetValue(folder);
        bool json = arguments.GetValue(Json);
        RequireSense(names, page, figures);
        if (page is null && figures is null && !json && terminal.OutputIsScreen)
            throw new UsageException("a report is an HTML page; name its file, as in -o report.html");
        Rational[] instants = Instants(arguments);
        ScenarioFile[] files = [.. names.Select(name => Inputs.Scenario(name, terminal))];

        // The work starts once the page's file is open, so that a wrong path is refused at once.
        var reports = new Lazy<ScenarioReport[]>(() => [.. files.Select(ReportOn)]);
        string command = CommandLine(names, arguments.GetValue(times));
        if (json)
            Outputs.Write(page, terminal, output => ReportJson.Write(output, reports.Value));
        else if (page is not null || figures is null)
            Outputs.Write(page, terminal, output => output.Write(ReportPage.Html(reports.Value, command)));
        if (figures is not null)
            SaveFigures(figures, reports.Value, terminal);
        return ExitCode.Done;

        ScenarioReport ReportOn(ScenarioFile file, int index)
        {
            terminal.Doing(files.Length == 1 ? "checking and drawing" : $"scenario {index + 1} of {files.Length}");
            return new ScenarioReport(file, Inputs.Label(names[index]), instants);
        }
    }

    /// <summary>It names a fixed output, so that the page does not depend on where it is saved.</summary>
    private static string CommandLine(string[] names, string? times)
    {
        IEnumerable<string> paths = names.Select(name => name is ['-', _, ..] ? "./" + name : name);
        string[] flags = times is null ? [] : ["--t", times];
        string command = ShellWords.Join(["vsl", "report", .. paths, .. flags, "-o", "report.html"]);
        int piped = Array.IndexOf(names, "-");
        return piped < 0 ? command : $"cat {ReportPage.FileName(piped)} | {command}";
    }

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

    /// <summary>The times of --t, or none if the flag is absent.</summary>
    private Rational[] Instants(ParseResult arguments)
    {
        if (arguments.GetValue(times) is null)
            return [];
        NumberRange[] ranges = List(arguments, times, fallback: default);
        int count = ranges.Sum(range => range.Count);
        if (count > Sampling.MostInstants)
            throw new UsageException($"--t has {count} times, and a figure takes {Sampling.MostInstants} curves; give fewer");
        Rational[] instants = [.. ranges.SelectMany(range => range.Values())];
        if (instants.Any(time => time.Sign > 0 && time.Approximate() is < 1e-100 or > 1e100))
            throw new UsageException("--t has a time that no axis can show; give 0, or times from 1e-100 to 1e100");
        return instants;
    }

    private static void RequireSense(string[] names, string? page, string? figures)
    {
        if (names.Length > MaxScenarios)
            throw new UsageException($"there are {names.Length} scenarios, and a page takes {MaxScenarios}; make several pages");
        if (names.Count(name => name == "-") > 1)
            throw new UsageException("standard input can be read only once; put the other scenarios in files");
        if (figures is "" or "-" || File.Exists(figures) || Outputs.IsSameFile(page, figures))
        {
            string name = Spelling.Printable(figures!, 200);
            throw new UsageException($"--svg: '{name}' is not a folder; name a folder for the figures");
        }
    }
}
