using System.Text.RegularExpressions;

namespace VslVerified.Tests;

public class LinkTests
{
    private static readonly string[] Manual = Directory.GetFiles(Repository.PathOf("spec"), "*.md", SearchOption.AllDirectories);

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading_that_exist()
    {
        string[] others = ["README.md", "tests/reference/README.md", "tests/samples/README.md"];
        Assert.Empty(Manual.Concat(others.Select(Repository.PathOf)).SelectMany(
            page => Links(page).Where(link => !Exists(page, link)).Select(link => $"{Path.GetFileName(page)}: {link}"))
            .ToArray());
    }

    [Theory]
    [InlineData("model.md#the-two-laws", true)]
    [InlineData("#if-a-heading-is-missing", false)]
    [InlineData("model.md#the-three-laws", false)]
    [InlineData("no-such-page.md", false)]
    public void A_broken_link_is_noticed(string link, bool exists) =>
        Assert.Equal(exists, Exists(Repository.PathOf("spec/method.md"), link));

    [Fact]
    public void The_readme_leads_to_every_page()
    {
        string[] linked = [.. Links(Repository.PathOf("README.md")).Select(link => Repository.PathOf(link.Split('#')[0]))];
        Assert.Empty(Manual.Except(linked));
    }

    private static string Prose(string page) => Regex.Replace(File.ReadAllText(page), "```.*?```", "", RegexOptions.Singleline);

    private static IEnumerable<string> Links(string page) =>
        Regex.Matches(Regex.Replace(Prose(page), "`[^`\n]*`", "code"), @"\]\(([^)\s]+)\)").Select(match => match.Groups[1].Value)
            .Where(link => !link.Contains("://", StringComparison.Ordinal));

    private static bool Exists(string page, string link)
    {
        string[] parts = link.Split('#');
        string target = parts[0].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page)!, parts[0]);
        return Path.Exists(target) && (parts.Length == 1 || Anchors(target).Contains(parts[1]));
    }

    /// <summary>A heading's anchor is its words in lower case, without punctuation and joined by hyphens.</summary>
    private static IEnumerable<string> Anchors(string page) => Regex.Matches(Prose(page), "^#+ (.*)$", RegexOptions.Multiline)
        .Select(match => Regex.Replace(match.Groups[1].Value.ToLowerInvariant(), @"[^\w\- ]", "").Replace(' ', '-'));
}
