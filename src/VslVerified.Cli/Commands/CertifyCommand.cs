using System.CommandLine;
using VslVerified.Certificates;
using VslVerified.Formats;
using VslVerified.Formulas;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Cli.Commands;

internal sealed class CertifyCommand : VslCommand
{
    private readonly Argument<string> source = ScenarioArgument();
    private readonly Option<string> times = ListOption("--t", "Times, as 0,0.5,2 or from:to:count. Default 0:horizon:3.");
    private readonly Option<string> positions = ListOption("--x", "Positions, in the same form. Default 0:length:3.");
    private readonly Option<string> tolerance = ToleranceOption();

    public CertifyCommand()
        : base(
            "certify", "Write a Coq proof of bounds on the solution.",
            "vsl certify i880 --t 0.1 --x 1.5 -o proof && make -C proof")
    {
        OutputPath.Description = "The folder to write: a new one, or an earlier certificate.";
        OutputPath.HelpName = "DIR";
        OutputPath.Required = true;
        Add(source);
        foreach (Option option in (Option[])[times, positions, tolerance])
            Add(option);
    }

    public override ExitCode Run(ParseResult arguments, Terminal terminal)
    {
        Rational width = Positive(arguments, tolerance) ?? 1e-9m;
        ScenarioFile file = Inputs.Scenario(arguments.GetRequiredValue(source), terminal);
        Scenario scenario = file.Scenario;
        NumberRange[] when = List(arguments, times, new(0, scenario.Horizon, 3));
        NumberRange[] where = List(arguments, positions, new(0, scenario.Length, 3), scenario.Length);
        RequireGrid(when, where, Certificate.MaxRows);
        string folder = arguments.GetRequiredValue(OutputPath);
        FolderOutput.RequireFree(folder, "Claim.v", "Witness.v");

        terminal.Doing("looking for a proof");
        Certificate certificate;
        try
        {
            certificate = Certificate.Of(
                scenario, [.. when.SelectMany(range => range.Values())], [.. where.SelectMany(range => range.Values())], width);
        }
        catch (NotCertifiedException reason)
        {
            terminal.Error.WriteLine("no certificate was written: " + reason.Message);
            return ExitCode.Undecided;
        }

        FolderOutput.Write(folder, CertificateFolder.Files(certificate, file.Name));
        bool reached = certificate.Width <= width;
        string widest = DecimalText.Rough(certificate.Width.Approximate(), 2);
        string summary = $"Wrote a claim about {certificate.Rows.Length} point(s), of width about {widest}. It is proved once "
            + $"make succeeds in {Spelling.Printable(folder, 200)}.";
        if (arguments.GetValue(Json))
            WriteJson(terminal.Output, certificate, width);
        else
            terminal.Output.WriteLine(summary);
        if (!reached)
            terminal.Warn($"the tolerance {width} was not reached. The claim has wider bounds.");
        return reached ? ExitCode.Done : ExitCode.Undecided;
    }

    private static void WriteJson(TextWriter output, Certificate certificate, Rational width)
    {
        using var json = new JsonOutput(output);
        json.Exact("tolerance", width);
        json.Writer.WriteBoolean("tolerance_reached", certificate.Width <= width);
        json.Objects("points", certificate.Rows, row =>
        {
            json.Exact("t", row.Time);
            json.Exact("x", row.Position);
            json.Exact("rho_lo", row.Density.Lo);
            json.Exact("rho_hi", row.Density.Hi);
            json.Exact("u_lo", row.Control.Lo);
            json.Exact("u_hi", row.Control.Hi);
        });
        json.Finish();
    }
}
