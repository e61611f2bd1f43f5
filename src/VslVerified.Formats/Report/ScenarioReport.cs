using VslVerified.Claims;
using VslVerified.ClosedForm;
using VslVerified.Formulas;
using VslVerified.Intervals;

namespace VslVerified.Formats.Report;

/// <summary>The verdicts and the figures of one scenario.</summary>
internal sealed class ScenarioReport
{
    /// <param name="file">The scenario.</param>
    /// <param name="source">What to call it if it has no name.</param>
    public ScenarioReport(ScenarioFile file, string source)
    {
        (File, Name, Audit) = (file, NameOf(file, source), Audit.Of(file.Scenario));
        var sampling = new Sampling(Solution.Of(file.Scenario), SolutionFigures.WitnessOf(Audit, "u-range")?.Position);
        var labels = new Labels(file);
        Dictionary<string, int> paper = PaperFigures.Of(file.Scenario);
        Figure[] figures =
        [
            .. new SolutionFigures(sampling, Audit, labels).All(),
            IterationFigure.Of(sampling.Solution, labels),
            .. CrossCheck.Of(sampling, labels),
        ];
        Figures =
            [.. figures.Select(each => paper.TryGetValue(each.Id, out int number) ? each with { PaperFigure = number } : each)];
        End = sampling.End;
    }

    public ScenarioFile File { get; }

    public string Name { get; }

    public Audit Audit { get; }

    public IReadOnlyList<Figure> Figures { get; }

    /// <summary>The last time that the figures show.</summary>
    public Rational End { get; }

    public static string NameOf(ScenarioFile file, string source) =>
        Spelling.Printable(string.IsNullOrWhiteSpace(file.Name) ? source : file.Name, 120);

    /// <summary>The start of the names of its files. Its place on the page keeps it apart from others of one name.</summary>
    public string Stem(int index)
    {
        string letters = string.Concat(Name.Take(40).Select(c => char.IsAsciiLetterOrDigit(c) ? char.ToLowerInvariant(c) : ' '));
        return string.Join('-', $"{index + 1} {letters}".Split(' ', StringSplitOptions.RemoveEmptyEntries));
    }
}
