using System.Text;

namespace VslVerified.Cli.Tests;

/// <summary>The progress line, on a terminal with no patience, so that no test depends on a clock.</summary>
public class ProgressTests
{
    [Theory]
    [InlineData("solve - --csv", "checking the scenario", "solving", "0 of 55 points")]
    [InlineData("simulate - --cells 16", "checking the scenario", "t = 0 of 40 (0%)")]
    [InlineData("check -", "checking the scenario", "working")]
    [InlineData("gains paper-free-inlet", "working")]
    [InlineData("example", "working")]
    public void Every_command_shows_progress_and_leaves_no_trace_of_it(string command, params string[] activities)
    {
        string[] args = command.Split(' ');
        string shown = OnOneScreen(args, TimeSpan.Zero);
        Assert.All(activities, activity => Assert.Contains($"\rvsl {args[0]}: {activity}, ", shown, StringComparison.Ordinal));
        Assert.Equal(Rendered(OnOneScreen(args, TimeSpan.MaxValue)), Rendered(shown));
    }

    [Fact]
    public void An_error_starts_on_a_clean_line() => Assert.StartsWith(
        "error: --t", Rendered(OnOneScreen(["solve", "-", "--t", "-1"], TimeSpan.Zero)), StringComparison.Ordinal);

    [Fact]
    public void A_short_run_shows_nothing() => Assert.DoesNotContain('\r', OnOneScreen(["solve", "-"], TimeSpan.MaxValue));

    [Fact]
    public void Nothing_is_shown_when_standard_error_is_redirected()
    {
        using var error = new StringWriter();
        var terminal = new Terminal(() => Stream.Null, TextWriter.Null, error) { Patience = TimeSpan.Zero };
        Assert.Equal(ExitCode.Done, App.Run(["solve", "paper-free-inlet"], terminal));
        Assert.Empty(error.ToString());
    }

    [Fact]
    public void Half_a_row_is_not_overwritten()
    {
        using var screen = new StringWriter();
        using (var line = new ProgressLine(Screen(screen, TimeSpan.Zero), "solve"))
        {
            line.Shared.Output.Write("0,0.5");
            line.Shared.Doing("solving");
            line.Shared.Output.Write(",1\n");
        }

        Assert.Equal("0,0.5,1\n", Rendered(screen.ToString()));
    }

    [Fact]
    public void The_line_is_redrawn_while_the_command_says_nothing()
    {
        using var drawn = new CountdownEvent(2);
        using var line = new ProgressLine(Screen(TextWriter.Null, TimeSpan.Zero), "solve");
        line.Show(() => drawn.IsSet || drawn.Signal() ? "again" : "once");
        Assert.True(drawn.Wait(TimeSpan.FromMinutes(5)));
    }

    private static Terminal Screen(TextWriter screen, TimeSpan patience)
    {
        byte[] scenario = Encoding.UTF8.GetBytes(Vsl.Run("example", "paper-free-inlet").Output);
        return new(() => new MemoryStream(scenario), screen, screen, OutputIsScreen: true, ErrorIsScreen: true)
        {
            Patience = patience,
        };
    }

    private static string OnOneScreen(string[] args, TimeSpan patience)
    {
        using var screen = new StringWriter { NewLine = "\n" };
        App.Run(args, Screen(screen, patience));
        return screen.ToString();
    }

    /// <summary>What stays visible, where text after a carriage return overwrites the start of its line.</summary>
    private static string Rendered(string text) => string.Join('\n', text.Split('\n').Select(line => line.Split('\r')
        .Aggregate((under, over) => over + under[Math.Min(over.Length, under.Length)..])
        .TrimEnd()));
}
