using System.Text.Json;
using VslVerified.ClosedForm;
using VslVerified.Formats;

namespace VslVerified.Tests.ClosedForm;

/// <summary>Expected values are the 40-digit computations in tests/reference, compared as exact decimals.</summary>
public class ReferenceTests
{
    private static readonly JsonElement HardCases =
        JsonDocument.Parse(Repository.Read("tests/reference/hard-cases.json")).RootElement;

    public static TheoryData<string, double> BuiltIns => Both(Examples.Names);

    public static TheoryData<string, double> Roads => Both(
        Directory.GetFiles(Repository.PathOf("tests/reference/roads"), "*.json")
            .Select(path => Path.GetFileNameWithoutExtension(path)));

    public static TheoryData<string, double> Hard => Both(HardCases.EnumerateObject().Select(member => member.Name));

    [Theory]
    [MemberData(nameof(BuiltIns))]
    public void Every_reference_value_is_inside_the_bounds(string name, double tolerance)
    {
        Solution solution = Solution.Of(Examples.Load(name).Scenario, tolerance);
        Assert.All(
            Repository.Rows(Repository.Read($"tests/reference/{name}.csv")),
            row => Assert.True(solution.MeetsTolerance(Inside(solution, key => row[key]))));
    }

    [Theory]
    [MemberData(nameof(Roads))]
    public void Every_value_on_a_road_with_corners_jumps_or_sections_is_inside_the_bounds(string name, double tolerance)
    {
        Scenario scenario = ScenarioFile.Parse(Repository.Read($"tests/reference/roads/{name}.json")).Scenario;
        Solution solution = Solution.Of(scenario, tolerance);
        Assert.All(
            Repository.Rows(Repository.Read($"tests/reference/roads/{name}.csv")),
            row => Assert.True(solution.MeetsTolerance(Inside(solution, key => row[key]))));
    }

    [Theory]
    [MemberData(nameof(Hard))]
    public void Every_value_of_a_hard_case_is_inside_the_bounds(string name, double tolerance)
    {
        JsonElement entry = HardCases.GetProperty(name);
        Solution solution = Solution.Of(ScenarioFile.Parse(entry.GetProperty("scenario").GetRawText()).Scenario, tolerance);
        PointState[] states = [.. entry.GetProperty("points").EnumerateArray()
            .Select(point => Inside(solution, key => point.GetProperty(key).GetString()!))];

        // That jam takes 53 hours to release and then clears within one. A pace that is known to 1.6e-13, as rounding allows
        // for this flux, then fixes u only to 1.5e-11, and the solution must say so.
        bool beyondDoubles = name == "km and hours" && tolerance == 1e-12;
        Assert.Equal(!beyondDoubles, states.All(solution.MeetsTolerance));
        Assert.InRange(states.Max(solution.Width), 0, beyondDoubles ? 2e-11 : tolerance);
    }

    [Fact]
    public void A_gain_that_is_off_in_the_tenth_digit_is_told_apart()
    {
        Solution wrong = Solution.Of(Paper.Road(new FreeInletLaw(0.3000000001m)));
        Dictionary<string, string> row = Repository.Rows(Repository.Read("tests/reference/paper-free-inlet.csv")).First(
            r => r["t"] == "10" && r["x"] == "0.6");
        Assert.False(wrong.At(10, 0.6m).Density.Contains(Rational.Parse(row["rho"])));
    }

    private static PointState Inside(Solution solution, Func<string, string> row)
    {
        PointState state = solution.At(Rational.Parse(row("t")), Rational.Parse(row("x")));
        Expect.Encloses(state.Density, Rational.Parse(row("rho")));
        Expect.Encloses(state.Control, Rational.Parse(row("u")));
        Expect.Encloses(state.Flow, Rational.Parse(row("flow")));
        return state;
    }

    private static TheoryData<string, double> Both(IEnumerable<string> names)
    {
        var data = new TheoryData<string, double>();
        foreach (string name in names)
        {
            data.Add(name, 1e-9);
            data.Add(name, 1e-12);
        }

        return data;
    }
}
