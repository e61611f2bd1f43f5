using System.CommandLine;
using VslVerified.Claims;
using VslVerified.Formats;
using VslVerified.Intervals;

namespace VslVerified.Cli.Commands;

internal sealed class CheckCommand : VslCommand
{
    private readonly Argument<string> source = ScenarioArgument();
    private readonly Option<string> within = WithinOption();

    public CheckCommand()
        : base(
            "check",
            "Decide each hypothesis and conclusion of the paper.",
            "vsl check paper-fixed-inlet",
            "vsl check mine.json --within 0.5 --json")
    {
        Add(source);
        Add(within);
    }

    public static Option<string> WithinOption() => new("--within")
    {
        Description = "The distance from rho_star that counts as settled. Default rho_star/100.",
        HelpName = "DISTANCE",
    };

    public static ExitCode CodeOf(ClaimVerdict verdict) =>
        verdict switch { ClaimVerdict.Holds => ExitCode.Done, ClaimVerdict.Fails => ExitCode.Failed, _ => ExitCode.Undecided };

    public override ExitCode Run(ParseResult arguments, Terminal terminal)
    {
        Rational? distance = Positive(arguments, within);
        ScenarioFile file = Inputs.Scenario(arguments.GetRequiredValue(source), terminal);
        Audit audit = Audit.Of(file.Scenario, distance);
        Outputs.Write(arguments.GetValue(OutputPath), terminal, output =>
        {
            if (!arguments.GetValue(Json))
            {
                AuditOutput.WriteText(output, audit);
                return;
            }

            using var json = new JsonOutput(output);
            json.Writer.WriteString("name", file.Name);
            AuditOutput.WriteJson(json, audit);
            json.Finish();
        });
        return CodeOf(audit.Verdict);
    }
}
