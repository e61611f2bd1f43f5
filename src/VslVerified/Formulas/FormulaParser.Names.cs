using VslVerified.Formulas.Parsing;
using VslVerified.Intervals;

namespace VslVerified.Formulas;

// What a name stands for. The caller's variables and constants come first, so that a parameter hides a name of the notation.
internal sealed partial class FormulaParser
{
    /// <summary>Whether a parameter may have this name.</summary>
    public static bool IsFreeName(string name)
    {
        bool wellFormed = name.Length > 0 && !char.IsDigit(name[0]) && name.All(FormulaText.IsNamePart);
        return wellFormed && name != "pi" && !Functions.IsReserved(name);
    }

    private static string? OtherSpelling(string name) => name switch
    {
        "L" => "length",
        "ρ" => "rho",
        "ρ_max" or "ρmax" => "rho_max",
        "ρ_star" => "rho_star",
        _ => null,
    };

    private int Name()
    {
        int start = text.Position;
        string name = text.TakeName();
        if (name is "np" or "numpy" or "math" or "Math" && text.Take("."))
        {
            name = text.TakeName();
            return BuiltIn(start, name) ?? throw Unknown(start, name);
        }

        if (Given(name) is not { } given)
            return BuiltIn(start, name) ?? Given(OtherSpelling(name)) ?? throw Unknown(start, name);
        if (text.Next == '(' && Functions.Named(name) is not null)
            throw text.Fault(start, $"the parameter '{name}' hides the function; rename it, or write '*' for a product");
        return given;
    }

    private int? Given(string? name)
    {
        if (name is null)
            return null;
        int index = Array.IndexOf(variables, name);
        if (index >= 0)
            return builder.Variable(index);
        return constants.TryGetValue(name, out Rational value) ? builder.Number(value) : null;
    }

    private int? BuiltIn(int start, string name)
    {
        if (name is "pi" or "π")
            return builder.Pi();
        if (name == "e")
            return builder.Apply(Operation.Exp, builder.Number(1));
        if (Functions.Named(name) is not { } function)
            return null;
        if (text.Next != '(')
            throw text.Fault(start, $"{name} needs brackets, as in {name}({function.Usage})");
        List<int> arguments = Bracketed(commas: true);
        if (arguments.Count < function.Fewest)
            throw text.Fault(start, $"{name} needs more arguments, as in {name}({function.Usage})");
        if (arguments.Count > function.Most)
            throw text.Fault(start, $"too many arguments for {name}({function.Usage}); write decimals with a point");
        return Make(start, () => function.Write(functions, arguments));
    }

    private FormatException Unknown(int start, string name)
    {
        string shown = Spelling.Printable(name);
        if (text.Next == '(')
            return text.Fault(start, $"unknown function '{shown}'. {Functions.Advice(name)}");
        string[] known = [.. variables, .. constants.Keys.Order(StringComparer.Ordinal), "pi"];
        return text.Fault(start, $"unknown name '{shown}'. {Spelling.Suggest(name, known)}");
    }
}
