using System.CommandLine;
using VslVerified.Formats;
using BuiltIn = VslVerified.Formats.Examples;

namespace VslVerified.Cli.Commands;

internal sealed class ExampleCommand : VslCommand
{
    private readonly Argument<string?> name =
        new("NAME") { Description = "The scenario to print.", Arity = ArgumentArity.ZeroOrOne };

    public ExampleCommand()
        : base(
            "example", "List the built-in scenarios, or print one to start from.", "vsl example two-jams -o mine.json",
            "vsl example") =>
        Add(name);

    public override ExitCode Run(ParseResult arguments, Terminal terminal)
    {
        string? scenario = arguments.GetValue(name) is { } chosen ? BuiltIn.Json(chosen) : null;
        Outputs.Write(arguments.GetValue(OutputPath), terminal, output =>
        {
            if (scenario is not null)
                output.Write(scenario);
            else if (arguments.GetValue(Json))
                ListAsJson(output);
            else
                output.Write(string.Concat(BuiltIn.Names.Select(each => $"{each,-20}{BuiltIn.Load(each).Description}\n")));
        });
        return ExitCode.Done;
    }

    private static void ListAsJson(TextWriter output)
    {
        using var json = new JsonOutput(output);
        json.Objects("examples", BuiltIn.Names, each =>
        {
            json.Writer.WriteString("name", each);
            json.Writer.WriteString("description", BuiltIn.Load(each).Description);
        });
        json.Finish();
    }
}
