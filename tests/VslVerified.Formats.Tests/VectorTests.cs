using System.Text.Json;
using System.Text.RegularExpressions;
using Json.Schema;
using VslVerified.Conformance;
using VslVerified.Testing;

namespace VslVerified.Formats.Tests;

public class VectorTests
{
    private static readonly string Text = Repository.Read("spec/vectors/vectors.json");
    private static readonly TestVector[] Vectors = VectorFile.Parse(Text);
    private static readonly string PiecewiseText = Repository.Read("spec/vectors/piecewise.json");
    private static readonly TestVector[] Piecewise = VectorFile.Parse(PiecewiseText);

    [Fact]
    public void The_vectors_are_not_stale()
    {
        string[] certified =
            Repository.Read("spec/vectors/certified.txt").Split((char[])['\n', ' '], StringSplitOptions.RemoveEmptyEntries);
        Assert.True(Text == VectorFile.Refresh(Text, certified), "Run: vsl vectors --refresh spec/vectors/vectors.json");
        Assert.InRange(Vectors.Count(vector => vector.Refused is null), 40, 1000);
        Assert.InRange(Vectors.Count(vector => vector.Refused is not null), 10, 1000);
    }

    [Fact]
    public void The_piecewise_vectors_are_not_stale()
    {
        string list = Repository.PathOf("spec/vectors/piecewise-certified.txt");
        string[] certified = File.Exists(list) ? File.ReadAllLines(list) : [];
        string fresh = VectorFile.Refresh(PiecewiseText, certified);
        Assert.True(PiecewiseText == fresh, "Run: vsl vectors --refresh spec/vectors/piecewise.json");
        Assert.Empty(Piecewise.IntersectBy(Vectors.Select(vector => vector.Id), vector => vector.Id));
    }

    /// <summary>A solver that knows only smooth roads must be able to run all of the default vectors.</summary>
    [Fact]
    public void Only_the_piecewise_vectors_leave_the_papers_kind_of_road()
    {
        Assert.All(Vectors.Where(vector => vector.Refused is null), vector => Assert.True(vector.ReadScenario().IsClassical));
        Assert.InRange(Piecewise.Count(vector => vector.Refused is null && !vector.ReadScenario().IsClassical), 20, 1000);
    }

    [Fact]
    public void They_follow_their_schema()
    {
        JsonSchema schema = JsonSchema.FromText(Repository.Read("spec/vectors/vectors.schema.json"));
        Assert.True(schema.Evaluate(JsonElement.Parse(Text)).IsValid);
        Assert.True(schema.Evaluate(JsonElement.Parse(PiecewiseText)).IsValid);
        Assert.False(schema.Evaluate(JsonElement.Parse(new Regex("\"t\": \"0\"").Replace(Text, "\"t\": 0", 1))).IsValid);
    }

    /// <summary>The references come from quadrature in 40 digits.</summary>
    [Fact]
    public void They_contain_the_references()
    {
        var shared = (
            from vector in Vectors.Concat(Piecewise)
            from file in Directory.GetFiles(Repository.PathOf("tests/reference"), vector.Id + ".csv", SearchOption.AllDirectories)
            from row in Repository.Rows(File.ReadAllText(file))
            from point in vector.Points
            where point.Time == Rational.Parse(row["t"]) && point.Position == Rational.Parse(row["x"])
            select (point, row)).ToArray();
        Assert.InRange(shared.Length, 98, 1000);
        foreach ((VectorPoint point, Dictionary<string, string> row) in shared)
        {
            Assert.InRange(Rational.Parse(row["rho"]), point.Density.Lo, point.Density.Hi);
            Assert.InRange(Rational.Parse(row["u"]), point.Control.Lo, point.Control.Hi);
        }
    }

    [Fact]
    public void A_refresh_keeps_bounds_that_hold_and_replaces_the_others()
    {
        TestVector rest = Vectors.First(vector => vector.Id == "free-at-rest");
        DecimalBounds fresh = new(0.6999999999m, 0.7000000001m), lopsided = new(0.6999999998m, 0.7000000001m);
        Assert.Equal(lopsided, After(lopsided));
        Assert.Equal(fresh, After(new(0.7000000001m, 0.7000000002m)));
        Assert.Equal(fresh, After(new(0.6m, 0.8m)));
        Assert.Throws<DataException>(() => (rest with { Refused = "flux" }).Refreshed(false));

        DecimalBounds After(DecimalBounds before) =>
            (rest with { Points = [rest.Points[0] with { Density = before }] }).Refreshed(false).Points[0].Density;
    }

    [Fact]
    public void The_list_decides_what_is_certified()
    {
        string scenario = Examples.Json("paper-fixed-inlet");
        string entry = $$"""{"id": "a", "catches": "b", "scenario": {{scenario}}, "t": ["0"], "x": ["0"]}""";
        string file = $$"""{"format": 1, "vectors": [{{entry}}]}""", marked = VectorFile.Refresh(file, ["a"]);
        Assert.True(VectorFile.Parse(marked)[0].Certified);
        Assert.False(VectorFile.Parse(VectorFile.Refresh(marked, []))[0].Certified);
        Assert.Throws<DataException>(() => VectorFile.Refresh(file, ["c"]));
    }
}
