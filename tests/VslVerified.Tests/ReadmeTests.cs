using VslVerified.ClosedForm;

namespace VslVerified.Tests;

public class ReadmeTests
{
    /// <summary>The expected value is from tests/reference/paper-free-inlet.csv.</summary>
    [Fact]
    public void The_example_runs()
    {
        // README
        var scenario = new Scenario("rho*exp(-rho)", maxDensity: 1.6m, length: 1, setPoint: 0.7m,
            new FreeInletLaw(0.3m), new FormulaProfile("rho_star + 4*x^2*(1.2-x)^2"), horizon: 40);
        Solution solution = Solution.Of(scenario);
        PointState point = solution.At(time: 10, position: 0.6m);
        Console.WriteLine($"rho is in {point.Density}, u is in {point.Control}");

        // README
        Dictionary<string, string> row = Repository.Rows(Repository.Read("tests/reference/paper-free-inlet.csv")).First(
            r => r["t"] == "10" && r["x"] == "0.6");
        Expect.Encloses(point.Density, Rational.Parse(row["rho"]), 1e-9);
    }

    [Fact]
    public void The_readme_shows_that_example()
    {
        string example = Repository.Read("tests/VslVerified.Tests/ReadmeTests.cs").Split("// README")[1]
            .Replace("\n        ", "\n", StringComparison.Ordinal).Trim();
        Assert.Contains(example, Repository.Read("README.md"), StringComparison.Ordinal);
    }
}
