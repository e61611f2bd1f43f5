using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Json.Schema;

namespace VslVerified.Formats.Tests;

/// <summary>Tables, their keys and sections, on a road of length 4. Expected densities are worked out by hand.</summary>
public class RoadFileTests
{
    private static readonly JsonSchema Schema = ScenarioFileTests.Schema;

    /// <summary>Each row gives the density at x = 0, 1, 2.5 and 4.</summary>
    [Theory]
    [InlineData("60", "60 60 60 60")]
    [InlineData("""{"shape": "linear", "x": [0, 2, 4], "rho": [10, 50, 30]}""", "10 30 45 30")]
    [InlineData("""{"shape": "linear", "rho": [10, 50, 30]}""", "10 30 45 30")]
    [InlineData("""{"shape": "steps", "x": [0, 1, 2.5, 4], "rho": [10, 50, 30]}""", "10 50 30 30")]
    [InlineData("""{"shape": "steps", "rho": [10, 50, 30]}""", "10 10 50 30")]
    [InlineData("""{"shape": "linear", "x": [22.5, 24.5, 26.5], "rho": [10, 50, 30], "origin": 22.5}""", "10 30 45 30")]
    [InlineData("""{"shape": "linear", "x": [4, 2, 0], "rho": [30, 50, 10], "direction": "increasing"}""", "10 30 45 30")]
    [InlineData("""{"shape": "linear", "x": [9, 7, 5], "rho": [10, 50, 30], "direction": "decreasing"}""", "10 30 45 30")]
    [InlineData("""{"shape": "linear", "x": [5, 7, 9], "rho": [30, 50, 10], "direction": "decreasing"}""", "10 30 45 30")]
    [InlineData("""{"shape": "steps", "x": [9, 8, 6.5, 5], "rho": [10, 50, 30], "direction": "decreasing"}""", "10 50 30 30")]
    [InlineData("""{"shape": "linear", "x": [0.5, 1.5, 2], "rho": [10, 50, 30], "extend": true}""", "10 30 30 30")]
    [InlineData("""{"shape": "steps", "x": [0.5, 1.5, 2], "rho": [10, 50], "extend": true}""", "10 10 50 50")]
    [InlineData(
        """{"shape": "linear", "x": [8.5, 7.5], "rho": [10, 50], "origin": 9, "direction": "decreasing", "extend": true}""",
        "10 30 50 50")]
    [InlineData("""{"shape": "linear", "x": [1e-17, 2, 3.9999999999999996], "rho": [10, 50, 30]}""", "10 30 45 30")]
    [InlineData("""{"shape": "linear", "x": [0, 2, 4.00001], "rho": [10, 50, 30]}""", "10 30 45 30")]
    [InlineData("\"x <= 1 ? 10 : 50\"", "10 50 50 50")]
    public void A_profile_is_put_on_the_road(string initial, string densities)
    {
        HasDensities(Road($"\"initial\": {initial}"), densities);
        HasDensities(ScenarioFile.Parse(Road($"\"initial\": {initial}")).ToJson(), densities);
    }

    /// <summary>The edit that a refusal gives is made as it stands, and the file is then read.</summary>
    [Theory]
    [InlineData("""{"x": [0.25, 3.75], "rho": [10, 50]}""", "\"extend\": true")]
    [InlineData("""{"x": [22.5, 26.5], "rho": [10, 50]}""", "\"origin\": 22.5")]
    [InlineData("""{"x": [22.5, 25], "rho": [10, 50]}""", "\"origin\": 22.5", "\"extend\": true")]
    [InlineData("""{"x": [4, 0], "rho": [10, 50]}""", "\"direction\": \"increasing\"")]
    [InlineData("""{"x": [4, 0], "rho": [10, 50]}""", "\"direction\": \"decreasing\"")]
    [InlineData("""{"x": [0, 1, 4], "rho": [10, 50]}""", "\"shape\": \"steps\"")]
    public void A_refusal_names_the_key_that_mends_it(string initial, params string[] edits)
    {
        string message = Refusal(Road($"\"initial\": {initial}"));
        Assert.All(edits, edit => Assert.Contains(edit, message, StringComparison.Ordinal));
        Assert.NotNull(ScenarioFile.Parse(Road($"\"initial\": {initial[..^1]}, {string.Join(", ", edits)}}}")));
    }

    [Theory]
    [InlineData("""{"x": [101, 105], "rho": [10, 50], "origin": 100}""", "set \"origin\": 101,")]
    [InlineData("""{"x": [105, 101], "rho": [10, 50], "origin": 106, "direction": "decreasing"}""", "set \"origin\": 105,")]
    [InlineData("""{"x": [50, 51], "rho": [10, 50], "extend": true}""", "such as \"origin\": 50,")]
    public void A_wrong_origin_is_corrected_in_the_units_that_were_typed(string initial, string edit) =>
        Assert.Contains(edit, Refusal(Road($"\"initial\": {initial}")), StringComparison.Ordinal);

    [Theory]
    [InlineData("[10, 50, 30, 20]", "10 50 30 20")]
    [InlineData("[10, 50, 30]", "10 10 50 30")]
    public void A_bare_list_is_refused_with_the_exact_edit(string list, string densities) =>
        HasDensities(Road(Regex.Match(Refusal(Road($"\"initial\": {list}")), "\"initial\": {.*}").Value), densities);

    [Theory]
    [InlineData("""[{"to": 1}, {"to": 4, "rho_star": 30}], "initial": "rho_star + x" """, "20 31 32.5 34")]
    [InlineData(
        """[{"to": 2.5, "parameters": {"v": 90}}, {"to": 4, "rho_max": 80}], "initial": "v - rho_max/2" """, "15 15 60 60")]
    [InlineData("""[{"to": 2, "initial": 15}, {"to": 4, "initial": {"shape": "linear", "rho": [40, 60]}}]""", "15 15 45 60")]
    [InlineData("""[{"to": 0.5}, {"to": 2}, {"to": 4}], "initial": {"x": [0, 4], "rho": [10, 50]}""", "10 20 35 50")]
    public void A_section_takes_from_the_road_what_it_does_not_override(string sections, string densities)
    {
        HasDensities(Road($"\"sections\": {sections}"), densities);
        HasDensities(ScenarioFile.Parse(Road($"\"sections\": {sections}")).ToJson(), densities);
    }

    [Theory]
    [InlineData("""[{"to": 2}, {"rho_max": 90}]""", "sections[1].to: the key is missing")]
    [InlineData("""[{"to": 4, "lanes": 2}]""", "sections[0].lanes: unknown key")]
    [InlineData("""[{"to": 4, "initial": {"x": [0, 0], "rho": [1, 1]}}]""", "sections[0].initial: x must increase")]
    [InlineData("""[{"to": 2}, {"to": 4, "initial": {"x": [0, 2], "rho": [9, 9]}}]""", "set \"origin\": -2")]
    [InlineData("""[{"to": 2}, {"to": 4, "initial": {"x": [0, 2], "rho": [9, 8], "extend": true}}]""", "\"origin\": -2")]
    [InlineData("""[{"to": 2}, {"to": 4, "initial": {"x": [90, 91], "rho": [9, 8], "extend": true}}]""", "\"origin\": 88")]
    [InlineData("""[{"to": 4, "parameters": {"V": 50}}]""", "sections[0].parameters: 'V' is no parameter of the road")]
    [InlineData("""[{"to": 4, "flux": "rho < 30 ? 100*rho : 2000"}]""", "sections[0].flux: a flux must have no jump")]
    [InlineData("""[{"to": 4, "flux": {"rho": [0, 150], "q": [0, 9], "shape": "steps"}}]""", "sections[0].flux.shape")]
    [InlineData("""{"to": 4}""", "sections: expected a list")]
    public void A_fault_in_a_section_names_it(string sections, string message) =>
        Assert.Contains(message, Refusal(Road($"\"initial\": 30, \"sections\": {sections}")), StringComparison.Ordinal);

    [Fact]
    public void Sections_have_a_limit_on_their_formulas_together()
    {
        string sections = string.Join(", ", Enumerable.Range(1, 40).Select(i => $"{{\"to\": {i}e-1}}"));
        string json = Road($"\"initial\": \"30{new string(' ', 600)}\", \"sections\": [{sections}]");
        Assert.Contains("the limit is 24000", Refusal(json), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("""{"shape": "linear", "rho": [0, 30, 150], "flow": [0, 2400, 0]}""")]
    [InlineData("""{"shape": "linear", "rho": [0, 30, 150], "q": [0, 2400, 0]}""")]
    [InlineData("""{"shape": "linear", "table": "diagram.csv"}""")]
    public void A_flux_table_is_read(string flux)
    {
        string json = Road("\"initial\": 90", flux);
        ScenarioFile file = ScenarioFile.Parse(json, _ => Encoding.UTF8.GetBytes("density,flow\n0,0\n30,2400\n150,0\n"));
        Expect.Encloses(ScenarioFile.Parse(file.ToJson()).Scenario.Layout[0].Flux.At((Interval)90), 1200, 1e-9);
        Assert.True(Conforms(json) && Conforms(file.ToJson()));
    }

    [Theory]
    [InlineData("", null)]
    [InlineData(""", "controller": {"law": "fixed-inlet"}""", "fixed-inlet")]
    public void A_road_is_read_without_what_only_a_law_needs(string controller, string? law)
    {
        string json =
            $$"""{"format": 1, "flux": "rho*(1 - rho)", "rho_max": 1, "length": 1, "initial": "(x < 0.5)"{{controller}}}""";
        RoadFile file = ScenarioReader.Read(json, null, needsLaw: false);
        Assert.Equal((law, null, null, null), (file.LawName, file.Law, file.Horizon, file.Road.SetPoint));
        Assert.Contains("the key is missing", Refusal(json), StringComparison.Ordinal);
        Assert.True(Conforms(json));
    }

    private static string Road(string keys, string flux = "\"v*rho*(1 - rho/rho_max)\"") => $$"""
        {"format": 1, "parameters": {"v": 100}, "flux": {{flux}}, "rho_max": 150, "length": 4, "rho_star": 20,
         "controller": {"law": "free-inlet", "k": 0.005}, "horizon": 1, {{keys}}}
        """;

    private static void HasDensities(string json, string densities)
    {
        EnclosedProfile profile = ScenarioFile.Parse(json).Scenario.InitialProfile;
        foreach ((Rational x, string density) in ((Rational[])[0, 1, 2.5m, 4]).Zip(densities.Split(' ')))
            Expect.Encloses(profile.At(x).Density.Value, Rational.Parse(density), 1e-12);
        Assert.True(Conforms(json));
    }

    private static bool Conforms(string json) => Schema.Evaluate(JsonDocument.Parse(json).RootElement).IsValid;

    private static string Refusal(string json) => Assert.Throws<ScenarioException>(() => ScenarioFile.Parse(json)).Message;
}
