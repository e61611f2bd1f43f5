using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace VslVerified.Cli.Tests;

/// <summary>The report as Chromium lays it out and prints it.</summary>
public sealed partial class BrowserTests : IDisposable
{
    /// <summary>
    /// The report allows no script, so a page around it does the measuring. It sets the figures in DejaVu Sans, the broad font
    /// that a machine without Arial falls back on.
    /// </summary>
    private const string Probe = """
        <!DOCTYPE html>
        <iframe src="report.html" width="1200" height="800"></iframe><iframe src="report.html" width="375"></iframe>
        <pre id="result"></pre>
        <script>
        const box = element => element.getBoundingClientRect();
        const outside = (a, b) => a.left < b.left - 1 || a.right > b.right + 1 || a.top < b.top - 1 || a.bottom > b.bottom + 1;
        const overlap = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
          && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 2;

        // An inner svg clips to its viewBox, in which its texts are placed.
        function isCut(text) {
          const own = text.getBBox(), view = text.ownerSVGElement.viewBox.baseVal;
          const clipped = own.x < view.x - 1 || own.x + own.width > view.x + view.width + 1;
          return outside(box(text), box(text.closest("svg[role]"))) || (clipped && !text.hasAttribute("transform"));
        }

        // The sample line of a legend entry is no more than 20 units long.
        function isCovered(text) {
          const others = [...text.closest("svg[role]").querySelectorAll("text")].filter(other => other != text);
          const samples = [...text.parentNode.querySelectorAll(":scope > polyline")].filter(line => line.getTotalLength() <= 21);
          const hitsSample = samples.map(box).some(line => overlap(box(text), { ...line.toJSON(), bottom: line.bottom + 3 }));
          return hitsSample || others.some(other => overlap(box(text), box(other)));
        }

        // A heat map is whole if its last pixel is opaque.
        async function decodes(map) {
          const image = new Image();
          await new Promise(done => Object.assign(image, { onload: done, onerror: done, src: map.getAttribute("href") }));
          const canvas = new OffscreenCanvas(1, 1).getContext("2d");
          canvas.drawImage(image, 1 - image.width, 1 - image.height);
          return canvas.getImageData(0, 0, 1, 1).data[3] == 255;
        }

        async function measure(frame) {
          const page = frame.contentDocument, all = selector => [...page.querySelectorAll(selector)];
          all("figure > svg").forEach(svg => svg.setAttribute("font-family", "DejaVu Sans, Verdana, sans-serif"));
          return {
            figures: all("figure > svg").filter(svg => box(svg).height > 250).length,
            maps: (await Promise.all(all("image").map(decodes))).filter(whole => whole).length,
            cut: all("text").filter(isCut).map(text => text.textContent),
            covered: all("text").filter(isCovered).map(text => text.textContent),
            overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
            narrowest: Math.min(...all(".claim p:not(.title), .lead p").map(text => box(text).width)),
            active: all("script, img").length + frame.contentWindow.performance.getEntriesByType("resource").length,
            lead: page.querySelector(".lead").innerText,
          };
        }

        onload = async () =>
          result.textContent = JSON.stringify(await Promise.all([...document.querySelectorAll("iframe")].map(measure)));
        </script>
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [FactWith("chromium")]
    public void The_page_fits_a_wide_and_a_narrow_window_and_prints()
    {
        string laneDrop = Repository.PathOf("tests/reference/roads/lane-drop.json");
        string[] command = ["report", "-", "two-jams", laneDrop, "-o", scratch.PathOf("report.html")];
        Assert.Equal(0, Vsl.Run(command, ReportTests.Hostile).Code);
        File.WriteAllText(scratch.PathOf("probe.html"), Probe);
        string shown = Chromium("probe.html", "--allow-file-access-from-files", "--virtual-time-budget=10000", "--dump-dom");
        JsonElement[] windows =
            [.. JsonElement.Parse(WebUtility.HtmlDecode(Result().Match(shown).Groups[1].Value)).EnumerateArray()];
        Assert.Equal(2, windows.Length);
        Assert.All(windows, window =>
        {
            Assert.Equal(43, window.GetProperty("figures").GetInt32());
            Assert.Equal(9, window.GetProperty("maps").GetInt32());
            Assert.Equal("[]", window.GetProperty("cut").GetRawText());
            Assert.Equal("[]", window.GetProperty("covered").GetRawText());
            Assert.Equal(0, window.GetProperty("overflow").GetInt32());
            Assert.InRange(window.GetProperty("narrowest").GetDouble(), 290, 1200);
            Assert.Equal(0, window.GetProperty("active").GetInt32());
            Assert.StartsWith(
                "1. </title><script>alert(1)</script>: every conclusion", $"{window.GetProperty("lead")}",
                StringComparison.Ordinal);
        });

        Chromium("report.html", "--print-to-pdf=" + scratch.PathOf("report.pdf"));
        Assert.InRange(PrintedPage().Count(File.ReadAllText(scratch.PathOf("report.pdf"))), 9, 18);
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
