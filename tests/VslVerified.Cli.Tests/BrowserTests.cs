using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace VslVerified.Cli.Tests;

/// <summary>The report as Chromium lays it out and prints it.</summary>
public sealed partial class BrowserTests : IDisposable
{
    /// <summary>The report allows no script, so a page around it does the measuring.</summary>
    private const string Probe = """
        <!DOCTYPE html><iframe src="report.html" width="1200" height="800"></iframe><iframe src="report.html" width="360"></iframe>
        <pre id="result"></pre>
        <script>
        onload = () => result.textContent = JSON.stringify([...document.querySelectorAll("iframe")].map(frame => {
          const page = frame.contentDocument, figures = [...page.querySelectorAll("figure > svg")];
          const outside = (a, b) => a.left < b.left - 1 || a.right > b.right + 1 || a.top < b.top - 1 || a.bottom > b.bottom + 1;
          return {
            figures: figures.filter(svg => svg.getBoundingClientRect().height > 150).length,
            cut: figures.flatMap(svg => [...svg.querySelectorAll("text")]
              .filter(text => outside(text.getBoundingClientRect(), svg.getBoundingClientRect())).map(text => text.textContent)),
            overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
            active: page.querySelectorAll("script, img").length + frame.contentWindow.performance.getEntriesByType("resource").length,
            lead: page.querySelector(".lead").innerText,
          };
        }));
        </script>
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [FactWith("chromium")]
    public void The_page_fits_a_wide_and_a_narrow_window_and_prints()
    {
        Assert.Equal(0, Vsl.Run(["report", "-", "two-jams", "-o", scratch.PathOf("report.html")], ReportTests.Hostile).Code);
        File.WriteAllText(scratch.PathOf("probe.html"), Probe);
        string shown = Chromium("probe.html", "--allow-file-access-from-files", "--dump-dom");
        JsonElement[] windows =
            [.. JsonElement.Parse(WebUtility.HtmlDecode(Result().Match(shown).Groups[1].Value)).EnumerateArray()];
        Assert.Equal(2, windows.Length);
        Assert.All(windows, window =>
        {
            Assert.Equal(
                ("21", "[]", "0", "0"),
                ($"{window.GetProperty("figures")}", $"{window.GetProperty("cut")}", $"{window.GetProperty("overflow")}",
                    $"{window.GetProperty("active")}"));
            Assert.StartsWith(
                "1. </title><script>alert(1)</script>: every conclusion", $"{window.GetProperty("lead")}",
                StringComparison.Ordinal);
        });

        Chromium("report.html", "--print-to-pdf=" + scratch.PathOf("report.pdf"));
        Assert.InRange(PrintedPage().Count(File.ReadAllText(scratch.PathOf("report.pdf"))), 4, 10);
    }

    [GeneratedRegex("<pre id=\"result\">(.*?)</pre>")]
    private static partial Regex Result();

    [GeneratedRegex(@"/Type /Page\b")]
    private static partial Regex PrintedPage();

    /// <summary>Chromium does not start as root with its sandbox on.</summary>
    private string Chromium(string page, params string[] flags) => Tool.Output("chromium", [
        "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-sync",
        "--disable-component-update", "--user-data-dir=" + scratch.PathOf("profile"),
        .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(), .. flags,
        new Uri(scratch.PathOf(page)).AbsoluteUri]);
}
