using System.CommandLine;
using VslVerified.Conformance;
using VslVerified.Formats;
using VslVerified.Formulas;
using VslVerified.Testing;

namespace VslVerified.Cli.Commands;

internal sealed class VectorsCommand : VslCommand
{
    private readonly Option<string> refresh = new("--refresh")
    {
        Description = "Find the bounds in this file of vectors anew, and rewrite it.",
        HelpName = "FILE",
    };

    private readonly Option<bool> piecewise =
        new("--piecewise") { Description = "Print the vectors on roads with corners, jumps and sections instead." };

    public VectorsCommand()
        : base(
            "vectors",
            "Print the test vectors, as JSON.",
            "vsl vectors -o vectors.json",
            "vsl vectors --piecewise -o piecewise.json",
            "vsl vectors --refresh vectors.json")
    {
        Add(piecewise);
        Add(refresh);
    }

    public override ExitCode Run(ParseResult arguments, Terminal terminal)
    {
        string? path = arguments.GetValue(refresh);
        if (path is not null && arguments.GetValue(piecewise))
            throw new UsageException("--piecewise and --refresh exclude each other; keep one");
        string text = path is null ? VectorFile.BuiltIn(arguments.GetValue(piecewise)) : Refreshed(path, terminal);
        Outputs.Write(arguments.GetValue(OutputPath) ?? path, terminal, output => output.Write(text));
        return ExitCode.Done;
    }

    private static string Refreshed(string path, Terminal terminal)
    {
        string label = Spelling.Printable(path, 200);
        string list = Path.Join(Path.GetDirectoryName(path), VectorFile.CertifiedList(Path.GetFileName(path)));
        if (!File.Exists(path) || new FileInfo(path).Length is 0 or > Inputs.MaxBytes)
            throw new UsageException($"--refresh: '{label}' is not a file of vectors up to 16 MiB; 'vsl vectors' prints one");
        string[] certified = File.Exists(list)
            ? [.. File.ReadLines(list).Select(id => id.Trim()).Where(id => id.Length > 0)]
            : [];
        try
        {
            return VectorFile.Refresh(TextDecoding.Decode(File.ReadAllBytes(path)), certified, WarnOfLiftedRefusal);
        }
        catch (DataException error)
        {
            throw new UsageException($"{label}: {error.Message}");
        }

        void WarnOfLiftedRefusal(TestVector vector) => terminal.Warn(
            $"{Spelling.Printable(vector.Id)} is marked as refused, but this version accepts its scenario. It is left as it is; "
            + "remove it, or replace \"refused\" by \"t\" and \"x\".");
    }
}
