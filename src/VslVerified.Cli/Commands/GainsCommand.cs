using System.CommandLine;
using VslVerified.Claims;
using VslVerified.Claims.Trusted;
using VslVerified.Formats;
using VslVerified.Formulas;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Cli.Commands;

internal sealed class GainsCommand : VslCommand
{
    private const string FreeInlet = "free-inlet";
    private const string FixedInlet = "fixed-inlet";

    private readonly Argument<string> source = ScenarioArgument();
    private readonly Option<string> law = new("--law")
    {
        Description = $"{FreeInlet} or {FixedInlet}. Default: the scenario's, or else {FreeInlet}.",
        HelpName = "LAW",
    };
    private readonly Option<string> within = CheckCommand.WithinOption();
    private readonly Option<string> floor =
        new("--min-u") { Description = "Recommend only gains that keep u at or above this.", HelpName = "U" };
    private readonly Option<bool> falsify =
        new("--falsify") { Description = "Keep the gains, and search for a profile in X that leaves X." };
    private readonly Option<string> save =
        new("--save") { Description = "Write the scenario with the gains, or the profile, found.", HelpName = "FILE" };

    public GainsCommand()
        : base(
            "gains",
            "Find gains that provably work.",
            "vsl gains paper-fixed-inlet",
            "vsl gains two-jams --min-u 0.25 --save tuned.json",
            "vsl gains paper-fixed-inlet --falsify")
    {
        Add(source);
        foreach (Option option in (Option[])[law, within, floor, falsify, save])
            Add(option);
    }

    protected override Option<string>[] OutputFiles => [OutputPath, save];

    protected override bool ReplacesInput(Option<string> output) => output == save;

    public override ExitCode Run(ParseResult arguments, Terminal terminal)
    {
        Rational? distance = Positive(arguments, within);
        Rational? least = Positive(arguments, floor);
        if (least >= 1)
            throw new UsageException($"--min-u: {least} must be below 1");
        if (arguments.GetValue(falsify) && (distance ?? least) is not null)
            throw new UsageException("--falsify keeps the scenario's gains, so --within and --min-u do not apply; drop them");
        if (arguments.GetValue(falsify) && arguments.GetValue(law) is not null)
            throw new UsageException("--falsify keeps the scenario's law and gains, so --law does not apply; drop it");
        return arguments.GetValue(falsify) ? Falsify(arguments, terminal) : Advise(arguments, terminal, distance, least);
    }

    /// <summary>The file's gains are only one candidate, so they may be missing or out of range.</summary>
    private static Question Complete(RoadFile file, string? lawName, Terminal terminal)
    {
        Rational horizon = file.Horizon ?? 1;
        lawName ??= file.LawName;
        if (lawName is null)
            terminal.Warn($"the scenario names no law, so these are gains for {FreeInlet}; --law {FixedInlet} gives the other.");
        ScenarioFile standIn = file.ToScenarioFile(GainAdvice.StandIn(file.Road, lawName == FixedInlet), horizon);
        if (file.Law is null || lawName != file.LawName)
            return new(standIn, HasGains: false, file.Horizon is not null);
        try
        {
            return new(file.ToScenarioFile(horizon: horizon), HasGains: true, file.Horizon is not null);
        }
        catch (ScenarioException refusal)
        {
            terminal.Warn($"the scenario's own gains are left out: {refusal.Message}");
            return new(standIn, HasGains: false, file.Horizon is not null);
        }
    }

    /// <summary>The scenario with the recommended gains. One without a horizon gets the time that it takes to settle.</summary>
    private static ScenarioFile Tuned(Question question, GainTrial best)
    {
        double settled = best.SettlingTime.Hi;
        bool needsHorizon = !question.HasHorizon && settled is > 1e-49 and < 1e49;
        Rational? horizon = needsHorizon ? Decimals.Above(settled, 2) : (Rational?)null;
        return question.File with { Scenario = question.File.Scenario.With(law: best.Law, horizon: horizon) };
    }

    private ExitCode Advise(ParseResult arguments, Terminal terminal, Rational? distance, Rational? least)
    {
        string? lawName = arguments.GetValue(law);
        if (lawName is not (null or FreeInlet or FixedInlet))
            throw new UsageException($"--law: '{Spelling.Printable(lawName)}' is no law; use {FreeInlet} or {FixedInlet}");
        Question question = Inputs.Road(arguments.GetRequiredValue(source), terminal, road => Complete(road, lawName, terminal));
        ScenarioFile file = question.File;
        terminal.Doing("searching for gains");
        GainAdvice advice = question.HasGains
            ? GainAdvice.For(file.Scenario, distance, least)
            : GainAdvice.WithoutGains(file.Scenario, distance, least);
        ScenarioFile? tuned = advice.Recommended is { } best ? Tuned(question, best) : null;
        Action<TextWriter> asText = CheckCommand.GoesToScreen(arguments.GetValue(OutputPath), terminal)
            ? output => new GainsScreen(new ScreenText(output, file.Units), advice).Write()
            : output => GainsOutput.WriteText(output, advice);
        Write(arguments, terminal, new(file.Name, asText, json => GainsOutput.WriteJson(json, advice), tuned));
        return tuned is null ? ExitCode.Undecided : ExitCode.Done;
    }

    private ExitCode Falsify(ParseResult arguments, Terminal terminal)
    {
        ScenarioFile file = Inputs.Scenario(arguments.GetRequiredValue(source), terminal);
        if (file.Scenario.Law is FreeInletLaw)
            throw new UsageException(
                "--falsify needs the fixed-inlet law; under the free-inlet law no profile asks for u above 1");
        terminal.Doing("searching for a profile that leaves X");
        Falsification result = Falsification.Of(file.Scenario);
        ScenarioFile? found = result.Counterexample is { } scenario
            ? file with { Scenario = scenario, Name = "counterexample", Description = "A profile in X that leaves X." }
            : null;
        Write(arguments, terminal,
            new(file.Name, output => GainsOutput.WriteText(output, result), json => GainsOutput.WriteJson(json, result), found));
        return CheckCommand.CodeOf(result.Verdict);
    }

    private void Write(ParseResult arguments, Terminal terminal, Result result)
    {
        Outputs.Write(arguments.GetValue(OutputPath), terminal, arguments.GetValue(Json) ? result.WriteJson : result.AsText);
        if (arguments.GetValue(save) is not { } target)
            return;
        if (result.Found is { } found)
            Outputs.Write(target, terminal, output => output.Write(found.ToJson()), save.Name);
        else
            terminal.Warn("nothing was found, so --save wrote no file.");
    }

    /// <summary>The scenario to find gains for, and whether its gains and its horizon are the user's.</summary>
    private sealed record Question(ScenarioFile File, bool HasGains, bool HasHorizon);

    /// <summary>What a search gave. <paramref name="Found"/> is the scenario that --save writes.</summary>
    private sealed record Result(string? Name, Action<TextWriter> AsText, Action<JsonOutput> AsJson, ScenarioFile? Found)
    {
        public void WriteJson(TextWriter output)
        {
            using var json = new JsonOutput(output);
            json.Writer.WriteString("name", Name);
            AsJson(json);
            json.Writer.WritePropertyName("scenario");
            json.Writer.WriteRawValue(Found?.ToJson().TrimEnd().Replace("\n", "\n  ", StringComparison.Ordinal) ?? "null");
            json.Finish();
        }
    }
}
