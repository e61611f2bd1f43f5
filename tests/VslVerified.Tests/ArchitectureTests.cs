using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using VslVerified.ClosedForm;

namespace VslVerified.Tests;

public class ArchitectureTests
{
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly string[] Layers =
    [
        "Equations", "Intervals", "Formulas", "Model", "Riemann", "ClosedForm", "FiniteVolume", "Claims", "Conformance",
        "Certificates",
    ];

    private static IEnumerable<Type> Types =>
        typeof(Scenario).Assembly.GetTypes().Where(
            type => type.Namespace is not null && !type.IsDefined(typeof(CompilerGeneratedAttribute)));

    [Fact]
    public void No_static_field_can_change() => Assert.All(
        Types.SelectMany(type => type.GetFields(Declared | BindingFlags.Static)),
        field => Assert.True(
            (field.IsInitOnly || field.IsLiteral) && !field.FieldType.IsArray, $"{field.DeclaringType}.{field.Name}"));

    [Fact]
    public void Public_values_are_immutable() => Assert.All(
        Types.Where(type => type.IsPublic && !type.IsEnum).SelectMany(type => type.GetFields(Declared | BindingFlags.Instance)),
        field => Assert.True(field.IsInitOnly, $"{field.DeclaringType}.{field.Name}"));

    [Fact]
    public void Each_folder_uses_only_those_before_it()
    {
        foreach ((int i, string layer) in Layers.Index().Where(
            layer => Directory.Exists(Repository.PathOf("src/VslVerified/" + layer.Item))))
            Assert.All(
                Layers[(i + 1)..], later => Assert.DoesNotMatch($@"VslVerified\.{later}\b|\b{later}\.[A-Z]", Source(layer)));
    }

    [Fact]
    public void The_trusted_check_names_nothing_of_the_search()
    {
        Assert.Contains("BanachIteration", SearchTypes);
        Assert.All(SearchTypes.Append("Plain"), name => Assert.DoesNotMatch($@"\b{name}\b", Source("ClosedForm/Trusted")));
    }

    /// <summary>
    /// The solution starts the search, and keeps its record for the trace. That record holds nothing but doubles.
    /// </summary>
    [Fact]
    public void A_solution_takes_only_plain_data_from_the_search()
    {
        string[] files = ["Solution.cs", "GrowingChain.cs", "RoadState.cs", "SolutionTable.cs"];
        string source = string.Concat(files.Select(file => Repository.Read("src/VslVerified/ClosedForm/" + file)));
        Assert.Equal(["BanachRun", "WindowPlanner"], SearchTypes.Where(name => Regex.IsMatch(source, $@"\b{name}\b")).Order());
        Assert.Equal(["WindowPlanner.Run"], Regex.Matches(source, @"WindowPlanner\W\w*").Select(match => match.Value));
        Assert.Equal(typeof(IEnumerable<BanachRun>), typeof(WindowPlanner).GetMethod("Run")!.ReturnType);
        Type[] crossing = [typeof(BanachRun), typeof(WindowProposal), typeof(CoverStep)];
        Assert.All(crossing, type => Assert.True(IsPlainData(type), type.Name));
        Assert.All([typeof(Interval), typeof(Window), typeof(WindowEnd)], type => Assert.False(IsPlainData(type), type.Name));
    }

    [Fact]
    public void Only_the_checker_can_add_a_window()
    {
        Assert.Single(Regex.Matches(Source("ClosedForm"), @"new Window\("));
        Assert.Contains("new Window(", Repository.Read("src/VslVerified/ClosedForm/Trusted/ResidualCheck.cs"));
        Assert.DoesNotMatch(@"\b(Window|RoadState)\b(?! )|\bWindow [a-z]|new (WindowEnd|RoadState)", Source("ClosedForm/Search"));
        Assert.DoesNotContain(typeof(WindowChecker).GetProperties(), property => property.SetMethod is { IsPrivate: false });
        Assert.Equal(
            ["Examine", "TryAdd"],
            typeof(WindowChecker).GetMethods(Declared | BindingFlags.Instance)
                .Where(method => !method.IsSpecialName && !method.IsPrivate).Select(method => method.Name).Order());
    }

    private static string[] SearchTypes =>
        [.. Regex.Matches(Source("ClosedForm/Search"), @"internal [a-z ]*(?:class|record|struct|enum) ([A-Z]\w+)")
            .Select(match => match.Groups[1].Value)];

    /// <summary>Numbers, enumerations, and lists and records of those. An enclosure is not plain data.</summary>
    private static bool IsPlainData(Type type)
    {
        if (type.IsPrimitive || type.IsEnum)
            return true;
        if (type.IsArray)
            return IsPlainData(type.GetElementType()!);
        return type != typeof(Interval)
            && (type.IsSealed || type.IsValueType)
            && type.GetFields(Declared | BindingFlags.Instance).All(field => IsPlainData(field.FieldType));
    }

    [Fact]
    public void Only_the_hints_rest_on_code_without_an_error_bound() => Assert.All(
        Directory.GetFiles(Repository.PathOf("src/VslVerified"), "*.cs", SearchOption.AllDirectories)
            .Where(path => Regex.IsMatch(File.ReadAllText(path), @"MathNet|VslVerified\.Equations|\bEquations\.[A-Z]|RS0030")),
        path => Assert.Contains(Path.GetFileName(Path.GetDirectoryName(path)), (string[])["Equations", "Hints"]));

    private static string Source(string folder) =>
        string.Concat(
            Directory.GetFiles(Repository.PathOf("src/VslVerified/" + folder), "*.cs",
                SearchOption.AllDirectories).Select(File.ReadAllText));
}
