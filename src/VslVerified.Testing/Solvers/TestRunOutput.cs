using System.Xml;
using System.Xml.Linq;
using VslVerified.Conformance;
using VslVerified.Formats;
using VslVerified.Formulas;

namespace VslVerified.Testing;

/// <summary>The result of <c>vsl test</c> as text, JSON and JUnit XML.</summary>
internal static class TestRunOutput
{
    private const int MaxListed = 5;

    public static void WriteText(TextWriter output, TestRun run)
    {
        TrialResult[] bad = [.. run.Results.Where(result => result.Outcome != Outcome.Pass && result.Ending != Ending.Skipped)];
        foreach (TrialResult result in bad.Take(MaxListed))
            output.WriteLine($"{result.Id}: {result.Reason}");
        if (bad.Length > MaxListed)
            output.WriteLine($"and {bad.Length - MaxListed} more, which --json lists");
        if (run.Saved is { } saved)
        {
            string shrunk = saved.Steps == 0 ? "" : $", shrunk in {saved.Steps} {(saved.Steps == 1 ? "step" : "steps")}";
            output.WriteLine($"\n{saved.Result.Id}{shrunk}: {saved.Result.Reason}");
            output.Write(saved.Result.ScenarioJson());
            output.WriteLine(
                $"The program's input is in {Spelling.Printable(saved.InputPath, 400)}. To replay:\n  {saved.Replay}\n");
        }

        if ((run.Saved?.Result ?? bad.FirstOrDefault())?.Log is { Length: > 0 } log)
            output.WriteLine("Its standard error ends:\n" + string.Concat(log.Split('\n').Select(Indented)));
        foreach (Hint hint in run.Hints)
            output.WriteLine("hint: " + hint.Message);
        bool lacksControl =
            run.Results.Any(each => each.Comparison is { Density: not null, Control: null, Faults.IsEmpty: true });
        if (lacksControl && run.Outcome != Outcome.Pass)
            output.WriteLine("note: The program prints no u, so only rho was judged.");
        output.WriteLine($"{Judgement.Word(run.Outcome)}: {Summary(run)}");

        static string Indented(string line) => $"  {Spelling.Printable(line, 400)}\n";
    }

    public static void WriteJson(TextWriter output, TestRun run)
    {
        using var json = new JsonOutput(output);
        json.Writer.WriteString("verdict", Judgement.Word(run.Outcome));
        json.Writer.WriteString("reason", Summary(run));
        JudgementJson.WriteCaveats(json, run.FindCaveats());
        json.Objects("cases", run.Results, result =>
        {
            json.Writer.WriteString("id", result.Id);
            json.Writer.WriteString("verdict", result.Ending == Ending.Skipped ? "skipped" : Judgement.Word(result.Outcome));
            json.Writer.WriteString("reason", result.Reason);
            json.Bounds("max_error", result.DensityError);
            json.Bounds("u_max_error", result.ControlError);
        });
        JudgementJson.WriteHints(json, run.Hints);
        JudgementJson.WriteObject(json, "failure", run.Saved, saved =>
        {
            json.Writer.WriteString("id", saved.Result.Id);
            json.Writer.WriteString("reason", saved.Result.Reason);
            json.Writer.WriteString("scenario", saved.ScenarioPath);
            json.Writer.WriteString("input", saved.InputPath);
            json.Writer.WriteString("replay", saved.Replay);
            json.Writer.WriteString("stderr", saved.Result.Log);
        });
        json.Finish();
    }

    /// <summary>An undecided case is an error, so that no CI shows it as a pass.</summary>
    public static void WriteJUnit(TextWriter output, TestRun run)
    {
        var suite = new XElement(
            "testsuite",
            new XAttribute("name", "vsl test"),
            new XAttribute("tests", run.Results.Count),
            new XAttribute("failures", run.Count(Outcome.Fail)),
            new XAttribute("errors", run.Count(Outcome.Undecided)),
            new XAttribute("skipped", run.Skipped),
            new XAttribute("time", Math.Round((decimal)run.Results.Sum(result => result.Seconds), 3)),
            run.Results.Select(result => new XElement(
                "testcase",
                new XAttribute("classname", "vsl"),
                new XAttribute("name", Legal(result.Id)),
                new XAttribute("time", Math.Round((decimal)result.Seconds, 3)),
                result.Outcome == Outcome.Pass ? null : new XElement(
                    ElementName(result),
                    new XAttribute("message", Legal(result.Reason)),
                    run.Saved?.Result.Id == result.Id ? Legal(Advice(run, run.Saved)) : null),
                result.Log.Length > 0 && result.Outcome != Outcome.Pass ? new XElement("system-err", Legal(result.Log)) : null)));
        output.WriteLine("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
        output.WriteLine(new XElement("testsuites", suite));

        static string Legal(string text) => string.Concat(text.EnumerateRunes()
            .Select(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune.ToString() : " "));
    }

    private static string ElementName(TrialResult result) => result switch
    {
        { Ending: Ending.Skipped } => "skipped",
        { Outcome: Outcome.Fail } => "failure",
        _ => "error",
    };

    private static string Advice(TestRun run, SavedFailure saved) => saved.Result.ScenarioJson()
        + string.Concat(run.Hints.Select(hint => $"hint: {hint.Message}\n")) + saved.Replay;

    private static string Summary(TestRun run)
    {
        (int Count, string Label)[] rest =
            [(run.Count(Outcome.Fail), "failed"), (run.Count(Outcome.Undecided), "undecided"), (run.Skipped, "skipped")];
        return $"{run.Count(Outcome.Pass)} of {run.Results.Count} {(run.Results.Count == 1 ? "case" : "cases")} passed"
            + string.Concat(rest.Where(each => each.Count > 0).Select(each => $", {each.Count} {each.Label}"))
            + Judgement.But(run.FindCaveats().Select(caveat => caveat.Message));
    }
}
