using VslVerified.Claims;
using VslVerified.ClosedForm;
using VslVerified.Formulas;
using VslVerified.Intervals;

namespace VslVerified.Formats.Report;

/// <summary>The verdicts and the figures of one scenario.</summary>
internal sealed class ScenarioReport
{
    /// <summary>Far finer than a figure can show.</summary>
    private const double Tolerance = 1e-6;

    /// <summary>The verdicts need a solution of their own, so the one that is drawn gets only this share of work.</summary>
    private const double ShareOfBudget = 0.25;

    /// <param name="file">The scenario.</param>
    /// <param name="source">What to call it if it has no name.</param>
    /// <param name="times">The times of the curves along the road, or none to have them chosen.</param>
    public ScenarioReport(ScenarioFile file, string source, IEnumerable<Rational> times)
    {
        File = file;
        Name = NameOf(file, source);

        // The verdicts and the solution take most of the time, and neither needs the other.
        Task<Solution> solving = Task.Run(() => Solution.Of(file.Scenario, Tolerance, ShareOfBudget));
        Audit = Audit.Of(file.Scenario);
        IEnumerable<Rational> marked = Audit.Claims.Select(claim => claim.Witness?.Position).OfType<Rational>();
        var sampling = new Sampling(solving.GetAwaiter().GetResult(), new Labels(file), times, marked);
        Dictionary<string, int> paper = PaperFigures.Of(file.Scenario);
        Figures = [.. Draw(sampling).Select(
            figure => paper.TryGetValue(figure.Id, out int number) ? figure with { PaperFigure = number } : figure)];
        SettledAt = sampling.EndsOnceSettled ? sampling.End : (Rational?)null;
    }

    public ScenarioFile File { get; }

    public string Name { get; }

    public Audit Audit { get; }

    public IReadOnlyList<Figure> Figures { get; }

    /// <summary>The time at which the figures end, if they stop short of the horizon because the road has settled.</summary>
    public Rational? SettledAt { get; }

    public static string NameOf(ScenarioFile file, string source) =>
        Spelling.Printable(string.IsNullOrWhiteSpace(file.Name) ? source : file.Name, 120);

    /// <summary>The start of the names of its files. Its place on the page keeps it apart from others of one name.</summary>
    public string Stem(int index)
    {
        string letters = string.Concat(Name.Take(40).Select(c => char.IsAsciiLetterOrDigit(c) ? char.ToLowerInvariant(c) : ' '));
        return string.Join('-', $"{index + 1} {letters}".Split(' ', StringSplitOptions.RemoveEmptyEntries));
    }

    /// <summary>The figures in the order of the JSON. The page sorts them by topic.</summary>
    private List<Figure> Draw(Sampling sampling)
    {
        Witness? densityOutOfRange = Audit["rho-range"].Witness;
        Witness? controlOutOfRange = Audit["u-range"].Witness;
        var profiles = new ProfileFigures(sampling);
        var history = new HistoryFigures(sampling);
        var maps = new MapFigures(sampling);
        var uncontrolled = new UncontrolledRoad(sampling);

        List<Figure> figures = [];
        Add(Topic.Main, profiles.Density(densityOutOfRange), profiles.Control(controlOutOfRange));
        if (File.Scenario.HasSpeedLimitRatio)
            Add(Topic.Main, profiles.SpeedLimit());
        Add(Topic.Main, history.SupNorm(Audit.Constants.Single(constant => constant.Id == "c")));
        Add(Topic.Workings, history.Flows());
        Add(Topic.Comparison, maps.Density(densityOutOfRange, uncontrolled.Densities));
        Add(Topic.Workings, maps.Control(controlOutOfRange), history.Bottleneck());
        Add(Topic.Method, IterationFigure.Of(sampling.Solution, sampling.Labels));
        Add(Topic.Method, new CrossCheck(sampling).Figures());
        Add(Topic.Main, new DiagramFigure(sampling).Draw());
        Add(Topic.Comparison, uncontrolled.Figures(maps.Densities));
        return figures;

        void Add(Topic topic, params Figure[] more) => figures.AddRange(more.Select(figure => figure with { Topic = topic }));
    }
}
