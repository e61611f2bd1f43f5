using System.Diagnostics;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace VslVerified.Cli.Tests;

public sealed class TestCommandTests : IDisposable
{
    /// <summary>
    /// Starts a sleeper through a parent that ends at once, and notes the sleeper's id in the file that is named.
    /// </summary>
    private const string Orphan = """
        import os, sys, time
        if os.fork() == 0:
            sleeper = os.fork()
            if sleeper == 0:
                time.sleep(60)
            else:
                with open(sys.argv[1], "w") as note: note.write(str(sleeper))
            os._exit(0)
        os.wait()

        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_manual_walks_from_a_buggy_solver_to_a_passing_one()
    {
        string manual = Repository.Read("spec/testing.md"), source = Repository.Read("spec/solvers/solver.c");
        const string Right = "least(weighted)", Wrong = "weighted(length)";
        Assert.Contains(Wrong, manual, StringComparison.Ordinal);
        string solver = Compile(source.Replace(Right, Wrong, StringComparison.Ordinal), "solver");
        Vsl failed = Vsl.Run("test", "--save", scratch.Folder, "--", solver);
        Assert.Equal(1, failed.Code);
        Assert.Contains(AsInManual(failed.Output), manual, StringComparison.Ordinal);
        string[] replay = Regex.Match(failed.Output, "  vsl (.*)").Groups[1].Value.Split(' ');
        Assert.Equal(1, Vsl.Run(replay).Code);

        Compile(source, "solver");
        Assert.Equal(0, Vsl.Run(replay).Code);
        Vsl passed = Vsl.Run("test", "--tol", "1e-6", "--", solver);
        Assert.Equal(0, passed.Code);
        Assert.Contains(passed.Output, manual, StringComparison.Ordinal);

        string AsInManual(string text) => text.Replace(solver, "./solver", StringComparison.Ordinal)
            .Replace(scratch.Folder + "/", "", StringComparison.Ordinal);
    }

    [Fact]
    public void A_solver_for_the_first_protocol_passes_on_corners()
    {
        string solver = Compile(Repository.Read("spec/solvers/solver.c"), "solver");
        Vsl run = Vsl.Run("test", "--roads", "corners", "--cases", "4", "--shard", "1/2", "--save", scratch.Folder, "--", solver);
        Assert.True(run.Code == 0, run.Output);
    }

    [Fact]
    public void The_python_example_passes()
    {
        Vsl run = Vsl.Run("test", "--shard", "1/7", "--", "python3", Repository.PathOf("spec/solvers/solver.py"));
        Assert.Equal((0, "pass: 11 of 11 cases passed\n"), (run.Code, run.Output));
    }

    [Fact]
    public void Shards_divide_the_cases_and_keep_their_order()
    {
        string silent = Compile("int main(void) { return 0; }", "silent");
        string[] all = Ids("--jobs", "4"), odd = Ids("--shard", "1/2"), even = Ids("--shard", "2/2", "--jobs", "1");
        Assert.Equal(all.Where((_, i) => i % 2 == 0), odd);
        Assert.Equal(all.Where((_, i) => i % 2 == 1), even);
        Assert.Equal(["seed-7-1", "seed-7-2"], all[^2..]);

        string[] Ids(params string[] flags) => [.. JsonElement
            .Parse(Vsl.Run(["test", "--json", "--law", "fixed-inlet", "--seed", "7", "--cases",
                "2", "--save", scratch.Folder, .. flags, "--", silent]).Output)
            .GetProperty("cases").EnumerateArray().Select(each => each.GetProperty("id").GetString()!)];
    }

    [Theory]
    [InlineData("import sys; sys.exit('<no> \\x01 way')", "exit code 1")]
    [InlineData("print('<&\\x02> hello')", "no rows")]
    [InlineData("print('0 0 0.7 1'); print('1 \\x02 <b> 1')", "line 2")]
    [InlineData("print('0 0 0.7 1')", "no row for t = 0, x = 0.05")]
    [InlineData("print('0 0 nan 1')", "NaN")]
    [InlineData("while True: print('0 ' * 100000)", "more than 32 MiB")]
    public void A_crash_or_garbage_fails_the_case(string script, string reason)
    {
        string report = scratch.PathOf("junit.xml");
        Vsl run = Vsl.Run("test", "--scenario", "paper-fixed-inlet", "--junit", report, "--", "python3", "-c", script);
        Assert.Equal(1, run.Code);
        Assert.Contains(reason, run.Output, StringComparison.Ordinal);
        XElement suite = XDocument.Load(report).Root!.Element("testsuite")!;
        Assert.Equal(("1", "1"), (suite.Attribute("tests")!.Value, suite.Attribute("failures")!.Value));
        Assert.Contains(reason, suite.Descendants("failure").Single().Attribute("message")!.Value, StringComparison.Ordinal);
    }

    [Fact]
    public void A_program_that_always_hangs_is_not_run_on_every_case()
    {
        string hang = Compile("#include <unistd.h>\nint main(void) { return sleep(60); }", "hang");
        Vsl run =
            Vsl.Run("test", "--law", "fixed-inlet", "--cases", "0", "--timeout", "0.1", "--save", scratch.Folder, "--", hang);
        Assert.Equal(1, run.Code);
        Assert.Matches("did not end within 0.1 s(?s:.*)--timeout 0.1 (?s:.*)4 failed, [0-9]+ skipped", run.Output);
    }

    [Fact]
    public void A_timeout_kills_what_the_program_started()
    {
        string note = scratch.PathOf("id");
        Vsl run = Vsl.Run(
            "test", "--scenario", "paper-fixed-inlet", "--timeout", "4", "--", "python3", "-c", Orphan + "time.sleep(60)", note);
        Assert.Contains("did not end within 4 s", run.Output, StringComparison.Ordinal);
        HasEnded(note);
    }

    [Fact]
    public void A_signal_kills_what_the_program_started()
    {
        string note = scratch.PathOf("id"), script = Orphan + "os.kill(os.getppid(), 15); time.sleep(60)";
        string[] test = ["test", "--scenario", "paper-fixed-inlet", "--", "python3", "-c", script, note];
        Assert.Equal((143, ""), Execute("env", [.. Tool.Command, .. test]));
        HasEnded(note);
    }

    [Fact]
    public void A_shell_gives_back_the_words_of_a_replay()
    {
        string[] words = ["a b", "it's", "$(echo no)", "`x`;*", "", "\"\\", "~", "two\nlines", "a=b"];
        Assert.Equal((0, string.Concat(words.Select(word => $"[{word}]"))), Execute(
            "sh", "-c", ShellWords.Join(["printf", "[%s]", .. words])));
    }

    [Theory]
    [InlineData("name the program")]
    [InlineData("no shell is used", "--", "python3 solver.py")]
    [InlineData("cannot run './absent'", "--", "./absent")]
    [InlineData("Did you mean '--seed'?", "--sed", "1", "--", "python3")]
    [InlineData("1 <= i <= n", "--shard", "0/4", "--", "python3")]
    [InlineData("--cases", "--cases", "1000000", "--", "python3")]
    [InlineData("--junit", "--junit", "absent/a.xml", "--", "python3")]
    [InlineData("needs --scenario", "--t", "1", "--", "python3")]
    public void Bad_usage_is_refused(string message, params string[] args) => Vsl.Run(["test", .. args]).IsRefused(message);

    [Theory]
    [InlineData("#!/bin/sh\r\necho\r\n", "ends in CRLF")]
    [InlineData("#!/usr/bin/env python3\r\n", "ends in CRLF")]
    [InlineData("#!/absent/python\n", "names '/absent/python'")]
    public void A_script_that_cannot_start_is_refused_with_the_cause(string script, string message)
    {
        File.WriteAllText(scratch.PathOf("script"), script);
        Tool.Output("chmod", "+x", scratch.PathOf("script"));
        Vsl.Run("test", "--", scratch.PathOf("script")).IsRefused(message);
    }

    [Fact]
    public void The_vectors_are_built_in() =>
        Assert.Equal(Repository.Read("spec/vectors/vectors.json"), Vsl.Run("vectors").Output);

    private static (int Code, string Output) Execute(string program, params string[] args)
    {
        using Process process = Tool.Start(program, args);
        _ = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode, output);
    }

    /// <summary>A process that nobody has waited for stays in the list, without a command line.</summary>
    private static void HasEnded(string note) => Assert.True(SpinWait.SpinUntil(
        () => Execute("python3", "-c", "import os, sys; p = sys.argv[1]; print(os.path.exists(p) and open(p).read() != '')",
            $"/proc/{File.ReadAllText(note)}/cmdline").Output != "True\n",
        TimeSpan.FromSeconds(20)));

    private string Compile(string source, string name)
    {
        File.WriteAllText(scratch.PathOf(name + ".c"), source);
        Assert.Equal(
            0, Execute("gcc", "-O2", "-Wall", "-Werror", scratch.PathOf(name + ".c"), "-lm", "-o", scratch.PathOf(name)).Code);
        return scratch.PathOf(name);
    }
}
