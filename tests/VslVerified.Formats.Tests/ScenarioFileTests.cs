using System.Text.Json;
using Json.Schema;
using VslVerified.Testing;

namespace VslVerified.Formats.Tests;

public class ScenarioFileTests
{
    private static readonly string Valid = Examples.Json("paper-free-inlet");
    internal static readonly JsonSchema Schema = JsonSchema.FromText(Repository.Read("spec/scenario.schema.json"));

    [Fact]
    public void Numbers_are_the_decimals_that_were_typed() => Assert.Equal(
        0.7000000000000000000000001m,
        ScenarioFile.Parse(Edited("\"rho_star\": 0.7", "\"rho_star\": 7.000000000000000000000001e-1")).Scenario.SetPoint);

    [Theory]
    [InlineData("\"rho_max\"", "\"rhomax\"", "rhomax: unknown key. Did you mean 'rho_max'?")]
    [InlineData("\"k\"", "\"K\"", "controller.K: unknown key. Did you mean 'k'?")]
    [InlineData("\"k\": 0.3", "\"k\": 0.3, \"gamma\": 1", "controller.gamma: unknown key")]
    [InlineData("\"free-inlet\", ", "\"free_inlet\", ", "Did you mean 'free-inlet'?")]
    [InlineData("\"length\": 1,", "", "length: the key is missing")]
    [InlineData("\"format\": 1,", "", "format: the key is missing")]
    [InlineData("\"format\": 1", "\"format\": 2, \"lanes\": 3", "reads format 1, not 2")]
    [InlineData("1.6", "\"1.6\"", "rho_max: expected a number without quotes")]
    [InlineData("1.6", "null", "rho_max: expected a number")]
    [InlineData("1.6", "-1", "rho_max: -1 must be above 0")]
    [InlineData("\"rho_star + 4*x^2*(1.2-x)^2\"", "{\"x\": [0, 1], \"rho\": [1, true]}", "initial.rho[1]: expected a number")]
    [InlineData("\"rho_star + 4*x^2*(1.2-x)^2\"", "{\"x\": [0, 1], \"table\": \"a\"}", "not both")]
    [InlineData("\"rho_star + 4*x^2*(1.2-x)^2\"", "true", "initial: expected text in quotes")]
    public void The_reader_and_the_schema_both_refuse(string part, string replacement, string message)
    {
        Refused(Edited(part, replacement), message);
        Assert.False(Conforms(Edited(part, replacement)));
    }

    [Theory]
    [InlineData("\"length\": 1,", "\"length\": 1, \"length\": 2,", "length: the key appears twice")]
    [InlineData("1.6", "1,6", "line 6, column 16: this is not valid JSON")]
    [InlineData("\"flux\"", "“flux”", "plain double quotes")]
    [InlineData("1.6", "1e999999999", "rho_max: the exponent")]
    [InlineData("\"paper-free-inlet\"", "\"\\ud800\"", "half of a character")]
    [InlineData("exp(-rho)", "exp(-roh)", "flux: column 10: unknown name 'roh'")]
    [InlineData("\"rho_star + 4*x^2*(1.2-x)^2\"", "{\"table\": \"a.csv\"}", "no files can be read here")]
    public void The_reader_names_what_a_schema_cannot_see(string part, string replacement, string message) =>
        Refused(Edited(part, replacement), message);

    [Theory]
    [InlineData("", "empty")]
    [InlineData("[1]", "expected an object")]
    public void Other_documents_are_refused(string json, string message) => Refused(json, message);

    [Fact]
    public void Comments_trailing_commas_and_a_byte_order_mark_change_nothing() => Assert.Equal(
        ScenarioFile.Parse(Valid).ToJson(),
        ScenarioFile.Parse("\uFEFF// mine\r\n" + Edited("\"horizon\": 40",
            "\"$schema\": \"s\", \"horizon\": /* h */ 40,")).ToJson());

    [Fact]
    public void Every_file_in_spec_is_a_built_in_that_meets_the_schema()
    {
        Assert.Equal(
            Examples.Names.Order(),
            Directory.GetFiles(Repository.PathOf("spec/scenarios"), "*.json").Select(Path.GetFileNameWithoutExtension).Order());
        Assert.All(Examples.Names, name => Assert.True(Conforms(Examples.Json(name)) && Conforms(Examples.Load(name).ToJson())));
        Assert.True(Conforms(Repository.Read("tests/reference/i880.json")));
    }

    [Fact]
    public void The_example_in_the_manual_is_read()
    {
        string example = Repository.Read("spec/scenario.md").Split("```json")[1].Split("```")[0];
        Assert.True(ScenarioFile.Parse(example).Scenario.HasSpeedLimitRatio && Conforms(example));
    }

    [Fact]
    public void Writing_and_reading_keeps_everything() => Expect.ForAll(Scenarios.Any(), generated =>
    {
        var file = new ScenarioFile(generated.Scenario) { Name = "a \"b\"\n</script> ρ", Units = Examples.Load("i880").Units };
        ScenarioFile read = ScenarioFile.Parse(file.ToJson());
        Assert.Equal(
            (file.Name, file.Scenario.Law, file.Scenario.SetPoint, "mi", file.ToJson()),
            (read.Name, read.Scenario.Law, read.Scenario.SetPoint, read.Units["x"], read.ToJson()));
        Assert.True(Conforms(file.ToJson()));
    });

    private static string Edited(string part, string replacement)
    {
        Assert.Contains(part, Valid, StringComparison.Ordinal);
        return Valid.Replace(part, replacement, StringComparison.Ordinal);
    }

    private static bool Conforms(string json) => Schema.Evaluate(JsonDocument.Parse(json).RootElement).IsValid;

    private static void Refused(string json, string message) =>
        Assert.Contains(
            message, Assert.Throws<ScenarioException>(() => ScenarioFile.Parse(json)).Message, StringComparison.Ordinal);
}
