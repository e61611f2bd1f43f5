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

    public static bool GoesToScreen(string? path, Terminal terminal) => terminal.OutputIsScreen && (path is null or "-");

    public override ExitCode Run(ParseResult arguments, Terminal terminal)
    {
        Rational? distance = Positive(arguments, within);
        ScenarioFile file = Inputs.Scenario(arguments.GetRequiredValue(source), terminal);
        terminal.Doing("deciding the claims");
        Audit audit = Audit.Of(file.Scenario, distance);
        string? path = arguments.GetValue(OutputPath);
        Outputs.Write(path, terminal, output =>
        {
            if (arguments.GetValue(Json))
                WriteJson(output, file, audit);
            else if (GoesToScreen(path, terminal))
                new AuditScreen(new ScreenText(output, file.Units), audit).Write();
            else
                AuditOutput.WriteText(output, audit);
        });
        return CodeOf(audit.Verdict);
    }

    private static void WriteJson(TextWriter output, ScenarioFile file, Audit audit)
    {
        using var json = new JsonOutput(output);
        json.Writer.WriteString("name", file.Name);
        AuditOutput.WriteJson(json, audit);
        json.Finish();
    }
}
