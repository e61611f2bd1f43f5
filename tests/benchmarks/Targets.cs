using VslVerified.FiniteVolume;

namespace VslVerified.Benchmarks;

/// <summary>From the scenario's text to bounds of width 1e-12 at 5 × 5 points.</summary>
/// <remarks>The runtime needs a few seconds before it has compiled this much code in its final form.</remarks>
[WarmupCount(20)]
public class Solve
{
    private string json = "";

    [Params("paper-free-inlet", "paper-fixed-inlet", "paper-critical", "leaves-state-space")]
    public string Name { get; set; } = "";

    [GlobalSetup]
    public void Load() => json = Examples.Load(Name).ToJson();

    [Benchmark]
    public void Run()
    {
        Scenario scenario = ScenarioFile.Parse(json).Scenario;
        Solution solution = Solution.Of(scenario, 1e-12);
        if (!solution.Grid(Even.To(scenario.Horizon, 5), Even.To(scenario.Length, 5)).All(
            point => solution.MeetsTolerance(point.State)))
            throw new InvalidOperationException("The tolerance was missed.");
    }
}

/// <summary>Bounds on ρ and u at 1000 × 1000 points of a scenario that is already solved.</summary>
public class Grid
{
    private Func<SolutionTable>? tabulate;

    [Params("paper-free-inlet", "paper-fixed-inlet")]
    public string Name { get; set; } = "";

    [GlobalSetup]
    public void Load()
    {
        Solution solution = Solution.Of(Examples.Load(Name).Scenario);
        (Rational[] times, Rational[] positions) =
            (Even.To(solution.Scenario.Horizon, 1000), Even.To(solution.Scenario.Length, 1000));
        tabulate = () => solution.Tabulate(times, positions);
    }

    [Benchmark]
    public SolutionTable Run() => tabulate!();
}

/// <summary>10,000 cells up to t = 1.</summary>
public class Simulate
{
    [Params("free-inlet", "fixed-inlet")]
    public string Law { get; set; } = "";

    [ParamsAllValues]
    public Scheme Scheme { get; set; }

    [Benchmark]
    public Snapshot Run() =>
        new Simulation(Examples.Load("paper-" + Law).Scenario, new() { Cells = 10_000, Scheme = Scheme }).At(1);
}

internal static class Even
{
    public static Rational[] To(Rational end, int count) => [.. Enumerable.Range(0, count).Select(i => end * i / (count - 1))];
}
