using System.Reflection;
using System.Text.RegularExpressions;

namespace VslVerified.Tests;

public class TraceabilityTests
{
    private const BindingFlags Any = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    private static readonly string[][] Rows =
        [.. Repository.Read("spec/traceability.md").Split('\n').Where(line => line.StartsWith('|')).Skip(2)
            .Select(line => line.Split(" | "))];

    private static readonly string Proofs =
        string.Concat(
            Directory.GetFiles(Repository.PathOf("proofs"), "*.v", SearchOption.AllDirectories).Select(File.ReadAllText));

    [Fact]
    public void Everything_in_the_paper_has_a_row() => Assert.Equal(
        Enumerable.Range(1, 45).Select(number => $"({number})").Concat(["(H1)", "(H2)", "Theorem 3.1", "Theorem 3.2"]).Order(),
        Rows.Select(row => row[0][2..]).Order());

    [Fact]
    public void Every_name_exists() => Assert.All(Rows, row =>
    {
        Assert.All(Names(row[2]), name => Assert.True(IsInCoq(name), name));
        Assert.All(Names(row[3]), name => Assert.NotEmpty(Members(typeof(Scenario).Assembly, name)));
        Assert.All(
            Names(row[4]),
            name => Assert.Contains(Members(GetType().Assembly, name), test => test.IsDefined(typeof(FactAttribute))));
    });

    [Fact]
    public void A_stale_name_is_noticed()
    {
        Assert.False(IsInCoq("theorem_3"));
        Assert.Empty(Members(typeof(Scenario).Assembly, "Feedback.Missing"));
        Assert.Empty(Members(typeof(Scenario).Assembly, "Missing"));
    }

    /// <summary>A cell has names, or says why it has none.</summary>
    private static string[] Names(string cell)
    {
        string[] names = [.. Regex.Matches(cell, "`([^`]+)`").Select(match => match.Groups[1].Value)];
        Assert.True(names.Length > 0 || cell.StartsWith("None", StringComparison.Ordinal), cell);
        return names;
    }

    private static bool IsInCoq(string name) =>
        Regex.IsMatch(Proofs, $@"^((Definition|Lemma|Theorem|Record) {name}\b|  {name} :)", RegexOptions.Multiline);

    private static IEnumerable<MemberInfo> Members(Assembly assembly, string name)
    {
        string[] parts = name.Split('.');
        return assembly.GetTypes().Where(type => type.Name == parts[0]).SelectMany(
            type => parts is [_, var member] ? type.GetMember(member, Any) : [type]);
    }
}
