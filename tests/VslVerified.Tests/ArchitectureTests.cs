using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace VslVerified.Tests;

public class ArchitectureTests
{
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly string[] Layers =
        ["Intervals", "Formulas", "Model", "ClosedForm", "FiniteVolume", "Claims", "Conformance", "Certificates"];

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
    public void The_trusted_check_names_nothing_of_the_iteration()
    {
        string[] untrusted = [.. Regex.Matches(Source("ClosedForm/Iteration"),
            @"internal [a-z ]*(?:class|record|struct) ([A-Z]\w+)").Select(match => match.Groups[1].Value)];
        Assert.Contains("BanachIteration", untrusted);
        Assert.All(untrusted.Append("Plain"), name => Assert.DoesNotMatch($@"\b{name}\b", Source("ClosedForm/Trusted")));
    }

    private static string Source(string folder) =>
        string.Concat(
            Directory.GetFiles(Repository.PathOf("src/VslVerified/" + folder), "*.cs",
                SearchOption.AllDirectories).Select(File.ReadAllText));
}
