using System.Reflection;
using System.Text;
using System.Text.RegularExpressions;

namespace VslVerified.Formats.Tests;

/// <summary>No writer prints a number for an interval that holds none.</summary>
public class BoundsTextTests
{
    private const BindingFlags Reachable = BindingFlags.Public | BindingFlags.Static;

    public static TheoryData<double, double> Empty => new()
    {
        { double.NaN, double.NaN },
        { 0.25, double.NaN },
        { double.NaN, 0.25 },
        { 1.2, 1 },
        { Math.BitIncrement(1.2), 1.2 },
        { double.PositiveInfinity, double.PositiveInfinity },
        { double.NegativeInfinity, double.NegativeInfinity },
    };

    [Theory]
    [MemberData(nameof(Empty))]
    public void Each_format_has_its_word_for_no_value(double lo, double hi)
    {
        var value = new Interval(lo, hi);
        Assert.Equal(",,,", SolutionCsv.AppendCells(new StringBuilder(), value).ToString());
        Assert.Equal("""{"a":null,"a_lo":null,"a_hi":null,"b":null}""", Json(value));
        Assert.Equal("undefined", value.ToString());
        Assert.Equal("undefined", Figures.Certain(value));
        Assert.Equal("none", Enclosures.Outward(value, 4));
        Assert.Equal("-", ShortBounds.Of(value));
    }

    [Fact]
    public void A_side_with_no_bound_leaves_the_other()
    {
        var value = new Interval(0.5, double.PositiveInfinity);
        Assert.Equal(",,0.5,inf", SolutionCsv.AppendCells(new StringBuilder(), value).ToString());
        Assert.Equal("""{"a":null,"a_lo":0.5,"a_hi":null,"b":[0.5,null]}""", Json(value));
    }

    /// <summary>Finds the writers by their signature, so that a new one is tested without being listed.</summary>
    [Theory]
    [MemberData(nameof(Empty))]
    public void No_function_from_an_interval_to_text_gives_a_number(double lo, double hi)
    {
        MethodInfo[] writers =
            [.. typeof(Figures).Assembly.GetTypes().SelectMany(type => type.GetMethods(Reachable)).Where(IsWriter)];
        Assert.InRange(writers.Length, 3, int.MaxValue);
        Assert.All(writers, writer =>
        {
            object[] arguments = [new Interval(lo, hi), .. writer.GetParameters().Skip(1).Select(_ => (object)4)];
            Assert.DoesNotMatch(@"\d|NaN|inf", (string)writer.Invoke(null, arguments)!);
        });

        static bool IsWriter(MethodInfo method)
        {
            Type[] types = [.. method.GetParameters().Select(parameter => parameter.ParameterType)];
            bool takesAnInterval = types.FirstOrDefault() == typeof(Interval);
            return method.ReturnType == typeof(string) && takesAnInterval && types.Skip(1).All(type => type == typeof(int));
        }
    }

    /// <summary>Outward rounding to all digits is private to DecimalText. This finds the other ways around it.</summary>
    [Fact]
    public void No_source_prints_the_ends_of_an_interval_by_itself()
    {
        const string OwnPair = @"\[\{(?!End\(bounds|Lo\})[^{}]*\bLo\b[^{}]*\}, \{";
        const string EndAsNumber = @"(DecimalText\.Nearest|json\.Approximate)\([^;()]*\.(Lo|Hi)\)";
        var bypass = new Regex($"{OwnPair}|{EndAsNumber}");
        Assert.Matches(bypass, """$"[{Rough(value.Lo)}, {Rough(value.Hi)}]" """);
        Assert.Matches(bypass, """json.Approximate("l_lo", value.Lo);""");
        Assert.All(
            Directory.GetFiles(Repository.PathOf("src"), "*.cs", SearchOption.AllDirectories),
            path => Assert.False(bypass.IsMatch(File.ReadAllText(path)), $"{path} must print through DecimalText.Bounds"));
    }

    private static string Json(Interval value)
    {
        using var text = new StringWriter();
        using var json = new JsonOutput(text);
        json.Columns("a", value);
        json.Bounds("b", value);
        json.Finish();
        return Regex.Replace(text.ToString(), @"\s", "");
    }
}
