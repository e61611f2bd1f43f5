using System.CommandLine;
using VslVerified.Certificates;
using VslVerified.Claims;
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
    private readonly Option<bool> claims = new("--claims")
    {
        Description = "Prove the verdicts of 'vsl check', for all time, in place of bounds at points.",
    };

    public CertifyCommand()
        : base(
            "certify", "Write a Coq proof of bounds, or of the verdicts of check.",
            "vsl certify i880 --t 0.1 --x 1.5 -o proof && make -C proof",
            "vsl certify leaves-state-space --claims -o proof; make -C proof")
    {
        OutputPath.Description = "The folder to write: a new one, or an earlier certificate.";
        OutputPath.HelpName = "DIR";
        OutputPath.Required = true;
        Add(source);
        foreach (Option option in (Option[])[claims, times, positions, tolerance])
            Add(option);
    }

    public override ExitCode Run(ParseResult arguments, Terminal terminal) =>
        arguments.GetValue(claims) ? CertifyVerdicts(arguments, terminal) : CertifyBounds(arguments, terminal);

    private ExitCode CertifyBounds(ParseResult arguments, Terminal terminal)
    {
        Rational width = Positive(arguments, tolerance) ?? 1e-9m;
        ScenarioFile file = Inputs.Scenario(arguments.GetRequiredValue(source), terminal);
        Scenario scenario = file.Scenario;
        NumberRange[] when = List(arguments, times, new(0, scenario.Horizon, 3));
        NumberRange[] where = List(arguments, positions, new(0, scenario.Length, 3), scenario.Length);
        RequireGrid(when, where, Certificate.MaxRows);
        string folder = FreeFolder(arguments);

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
            WarnOfEarlierCertificate(folder, terminal);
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

    private ExitCode CertifyVerdicts(ParseResult arguments, Terminal terminal)
    {
        if (Array.Find([times, positions, tolerance], option => arguments.GetValue(option) is not null) is { } flag)
        {
            throw new UsageException(
                $"{flag.Name} is for bounds at points, and --claims is about all times and places; leave one of them out");
        }

        ScenarioFile file = Inputs.Scenario(arguments.GetRequiredValue(source), terminal);
        string folder = FreeFolder(arguments);
        terminal.Doing("deciding the claims");
        Audit audit = Audit.Of(file.Scenario);
        terminal.Doing("looking for a proof");
        VerdictCertificate certificate;
        try
        {
            certificate = VerdictCertificate.Of(audit);
        }
        catch (NotCertifiedException reason)
        {
            var nothing = VerdictList.LeavingAllOut(audit, reason.Message);
            terminal.Error.WriteLine($"no certificate was written, so {NamesLeftOut(nothing)} are left out: {reason.Message}");
            WarnOfEarlierCertificate(folder, terminal);
            if (arguments.GetValue(Json))
                WriteJson(terminal.Output, nothing, certificate: null);
            return ExitCode.Undecided;
        }

        FolderOutput.Write(folder, CertificateFolder.Files(certificate, file.Name));
        VerdictList verdicts = certificate.Verdicts;
        if (arguments.GetValue(Json))
            WriteJson(terminal.Output, verdicts, certificate);
        else
            WriteText(terminal.Output, certificate, folder);
        if (verdicts.LeftOut.Count > 0)
            terminal.Warn($"the claim leaves out {NamesLeftOut(verdicts)}.");
        return CheckCommand.CodeOf(verdicts.Verdict);
    }

    private string FreeFolder(ParseResult arguments)
    {
        string folder = arguments.GetRequiredValue(OutputPath);
        FolderOutput.RequireFree(folder, "Claim.v", "Witness.v");
        return folder;
    }

    /// <summary>make would succeed on what is still in the folder, and could be taken for a proof about this scenario.</summary>
    private static void WarnOfEarlierCertificate(string folder, Terminal terminal)
    {
        if (File.Exists(Path.Combine(folder, "Claim.v")))
            terminal.Warn($"{Spelling.Printable(folder, 200)} still holds an earlier certificate, which make would check.");
    }

    private static string NamesLeftOut(VerdictList verdicts) =>
        string.Join(", ", verdicts.LeftOut.Select(omission => omission.Id));

    private static void WriteText(TextWriter output, VerdictCertificate certificate, string folder)
    {
        string subject = certificate.HasSolution ? "the solution" : "the closed form (36)";
        output.WriteLine($"Wrote these verdicts on {subject}, for all time:");
        VerdictOutput.WriteText(output, certificate);
        if (certificate.Verdicts.Stated.Any(verdict => verdict is { Id: VerdictList.DensityRange, Holds: false }))
            output.WriteLine("So the closed loop has no solution that stays in range for all time.");
        string proved = certificate.Verdicts.LeftOut.Count > 0 ? "Those not left out" : "They";
        output.WriteLine($"{proved} are proved once make succeeds in {Spelling.Printable(folder, 200)}.");
    }

    private static void WriteJson(TextWriter output, VerdictList verdicts, VerdictCertificate? certificate)
    {
        using var json = new JsonOutput(output);
        VerdictOutput.WriteJson(json, verdicts, certificate);
        json.Finish();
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
