using System.CommandLine;
using VslVerified.Claims;
using VslVerified.Formats;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Cli.Commands;

internal sealed class GainsCommand : VslCommand
{
    private readonly Argument<string> source = ScenarioArgument();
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
        foreach (Option option in (Option[])[within, floor, falsify, save])
            Add(option);
    }

    public override ExitCode Run(ParseResult arguments, Terminal terminal)
    {
        (Rational? distance, Rational? least) = (Positive(arguments, within), Positive(arguments, floor));
        if (least >= 1)
            throw new UsageException($"--min-u: {least} must be below 1");
        if (arguments.GetValue(falsify) && (distance ?? least) is not null)
            throw new UsageException("--falsify keeps the scenario's gains, so --within and --min-u do not apply; drop them");
        if (arguments.GetValue(save) is { } path && (path == "-" || Outputs.IsSameFile(path, arguments.GetValue(OutputPath))))
            throw new UsageException("--save needs a file of its own; name one that is not where the result goes");
        ScenarioFile file = Inputs.Scenario(arguments.GetRequiredValue(source), terminal);
        if (!arguments.GetValue(falsify))
        {
            GainAdvice advice = GainAdvice.For(file.Scenario, distance, least);
            ScenarioFile? tuned = advice.Recommended is { } best
                ? file with { Scenario = file.Scenario.With(law: best.Law) }
                : null;
            Write(output => GainsOutput.WriteText(output, advice), json => GainsOutput.WriteJson(json, advice), tuned);
            return tuned is null ? ExitCode.Undecided : ExitCode.Done;
        }

        if (file.Scenario.Law is FreeInletLaw)
            throw new UsageException(
                "--falsify needs the fixed-inlet law; under the free-inlet law no profile asks for u above 1");
        Falsification result = Falsification.Of(file.Scenario);
        ScenarioFile? found = result.Counterexample is { } scenario
            ? file with { Scenario = scenario, Name = "counterexample", Description = "A profile in X that leaves X." }
            : null;
        Write(output => GainsOutput.WriteText(output, result), json => GainsOutput.WriteJson(json, result), found);
        return CheckCommand.CodeOf(result.Verdict);

        void Write(Action<TextWriter> asText, Action<JsonOutput> asJson, ScenarioFile? outcome)
        {
            Outputs.Write(arguments.GetValue(OutputPath), terminal, output =>
            {
                if (!arguments.GetValue(Json))
                {
                    asText(output);
                    return;
                }

                using var json = new JsonOutput(output);
                json.Writer.WriteString("name", file.Name);
                asJson(json);
                json.Writer.WritePropertyName("scenario");
                json.Writer.WriteRawValue(outcome?.ToJson().TrimEnd().Replace("\n", "\n  ", StringComparison.Ordinal) ?? "null");
                json.Finish();
            });
            if (arguments.GetValue(save) is not { } target)
                return;
            if (outcome is null)
                terminal.Warn("nothing was found, so --save wrote no file.");
            else
                Outputs.Write(target, terminal, output => output.Write(outcome.ToJson()), save.Name);
        }
    }
}
