namespace VslVerified.Benchmarks;

/// <summary>Each job at one size and at ten times that size. The horizon grows a millionfold, or tenfold.</summary>
public class Scaling
{
    private readonly Scenario paper = Examples.Load("paper-free-inlet").Scenario;

    [Params(1, 10)]
    public int Size { get; set; }

    /// <summary>Solves the paper's profile as a table of 1000 or 10,000 pieces.</summary>
    [Benchmark]
    public Solution TablePoints()
    {
        Rational[] places = Even.To(1, (1000 * Size) + 1);
        var table = new TableProfile(places, places.Select(x => 0.7m + (4 * x * x * (1.2m - x) * (1.2m - x))));
        return Solution.Of(new Scenario(paper.Flux, paper.MaxDensity, 1, paper.SetPoint, paper.Law, table, paper.Horizon));
    }

    [Benchmark]
    public int OutputPoints() => Solution.Of(paper).Grid(Even.To(40, 1000 * Size), Even.To(1, 100)).Count();

    [Benchmark]
    public int Horizon() => Solution.Of(paper).Grid(Even.To(Size == 1 ? 40 : 40_000_000, 5), Even.To(1, 5)).Count();

    /// <summary>Up to t = 400 every window is needed, which is the most that a horizon can cost.</summary>
    [Benchmark]
    public int AllWindows() => Solution.Of(paper).Grid(Even.To(40 * Size, 5), Even.To(1, 5)).Count();
}
