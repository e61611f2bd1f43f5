using VslVerified.Intervals;

namespace VslVerified.Formulas;

/// <summary>
/// Reads a formula by recursive descent. Powers bind tightest and to the right, then signs, then products, then sums:
/// <c>-x^2</c> is −(x²) and <c>2^-x</c> is allowed.
/// </summary>
internal sealed class FormulaParser
{
    public const int MaxLength = 4000;
    public const int MaxDepth = 100;

    private readonly FormulaBuilder builder = new();
    private readonly List<int> columns = [];
    private readonly string text;
    private readonly string[] variables;
    private readonly IReadOnlyDictionary<string, Rational> constants;
    private int position;
    private int depth;

    private FormulaParser(string text, string[] variables, IReadOnlyDictionary<string, Rational> constants) =>
        (this.text, this.variables, this.constants) = (text, variables, constants);

    /// <exception cref="FormatException">The message shows the formula, with a mark under the fault.</exception>
    public static Formula Parse(string text, string[] variables, IReadOnlyDictionary<string, Rational> constants)
    {
        if (text.Length > MaxLength)
            throw new FormatException(
                FormattableString.Invariant($"the formula has {text.Length} characters; the limit is {MaxLength}"));
        return new FormulaParser(text, variables, constants).Whole();
    }

    /// <summary>Whether a parameter may have this name.</summary>
    public static bool IsFreeName(string name) =>
        name.Length > 0 && !char.IsDigit(name[0]) && name.All(IsNamePart) && name != "pi" && Function(name) is null;

    private static Operation? Function(string name) => name switch
    {
        "exp" => Operation.Exp,
        "log" => Operation.Log,
        "sqrt" => Operation.Power,
        "sin" => Operation.Sin,
        "cos" => Operation.Cos,
        "tanh" => Operation.Tanh,
        _ => null,
    };

    private static bool IsNamePart(char c) => char.IsLetter(c) || char.IsAsciiDigit(c) || c == '_';

    private Formula Whole()
    {
        int root = Sum();
        if (Peek() is not null)
            throw Unexpected("an operator");
        Interval?[] values = Tape.Constants(builder.Nodes);
        int bad = Array.FindIndex(values, value => value is { IsFinite: false });
        if (bad >= 0)
            throw Fault(
                columns[bad],
                values[bad]!.Value.IsDefined ? "this value is beyond 1e308; change the units" : "this has no real value");
        return new Formula([.. builder.Nodes], root);
    }

    private int Sum()
    {
        int value = Product();
        while (Peek() is '+' or '-')
        {
            int at = position++;
            value = Located(at, builder.Apply(text[at] == '+' ? Operation.Add : Operation.Subtract, value, Product()));
        }

        return value;
    }

    private int Product()
    {
        int value = Signed();
        while (Peek() is '*' or '/')
        {
            int at = position++;
            value = Located(at, builder.Apply(text[at] == '*' ? Operation.Multiply : Operation.Divide, value, Signed()));
        }

        return value;
    }

    private int Signed()
    {
        if (++depth > MaxDepth)
            throw Fault(position, FormattableString.Invariant($"the formula is nested more than {MaxDepth} deep; flatten it"));
        char? sign = Peek();
        int at = position, value;
        if (sign is '+' or '-')
        {
            position++;
            value = sign == '+' ? Signed() : builder.Apply(Operation.Negate, Signed());
        }
        else
        {
            value = Located(at, Atom());
            if (Peek() == '^' || text.AsSpan(position).StartsWith("**"))
            {
                at = position;
                position += text[at] == '^' ? 1 : 2;
                value = builder.Power(value, Signed());
            }
        }

        depth--;
        return Located(at, value);
    }

    private int Atom() => Peek() switch
    {
        '(' => Bracketed(),
        '.' or (>= '0' and <= '9') => Number(),
        { } c when IsNamePart(c) => Name(),
        _ => throw Unexpected("a number, a name or '('"),
    };

    private int Bracketed()
    {
        int open = position++, value = Sum();
        if (Peek() != ')')
            throw Peek() is null ? Fault(open, "this '(' is never closed; add ')'") : Unexpected("an operator or ')'");
        position++;
        return value;
    }

    private int Number()
    {
        int start = position;
        Skip(c => char.IsAsciiDigit(c) || c == '.');
        if (text.AsSpan(position) is ['e' or 'E', >= '0' and <= '9', ..] or ['e' or 'E', '+' or '-', >= '0' and <= '9', ..])
        {
            position += 2;
            Skip(char.IsAsciiDigit);
        }

        return Rational.Read(text.AsSpan(start..position), out Rational value) is { } problem
            ? throw Fault(start, problem)
            : builder.Number(value);
    }

    private int Name()
    {
        int start = position;
        Skip(IsNamePart);
        string name = text[start..position];
        if (Function(name) is { } function)
        {
            int argument = Peek() == '('
                ? Bracketed()
                : throw Fault(start, $"{name} needs brackets, as in {name}({variables[0]})");
            return function == Operation.Power
                ? builder.Power(argument, builder.Number(0.5m))
                : builder.Apply(function, argument);
        }

        if (variables.Contains(name))
            return builder.Variable(Array.IndexOf(variables, name));
        if (constants.TryGetValue(name, out Rational value))
            return builder.Number(value);
        if (name == "pi")
            return builder.Pi();
        throw Peek() == '('
            ? Fault(start, $"unknown function '{name}'. "
                + $"{Spelling.Suggest(name == "ln" ? "log" : name, ["cos", "exp", "log", "sin", "sqrt", "tanh"])}")
            : Fault(start, $"unknown name '{name}'. "
                + $"{Spelling.Suggest(name, [.. variables, .. constants.Keys.Order(StringComparer.Ordinal), "pi"])}");
    }

    private char? Peek()
    {
        Skip(char.IsWhiteSpace);
        return position < text.Length ? text[position] : null;
    }

    private void Skip(Func<char, bool> matches)
    {
        while (position < text.Length && matches(text[position]))
            position++;
    }

    /// <summary>Records the column of the nodes made since the last call.</summary>
    private int Located(int at, int node)
    {
        while (columns.Count < builder.Nodes.Count)
            columns.Add(at);
        return node;
    }

    private FormatException Unexpected(string expected) => Fault(position, Peek() switch
    {
        null => $"the formula ends where {expected} should follow",
        ',' => "unexpected ','; write decimals with a point, and give each function one argument",
        '−' or '–' => "this dash is not a minus sign; type '-'",
        '×' or '·' => "write '*' for a product",
        { } c when c == '(' || IsNamePart(c) => $"expected {expected}; write '*' for a product",
        { } c => $"expected {expected}, but found '{Spelling.Printable(c.ToString())}'",
    });

    private FormatException Fault(int at, string problem)
    {
        int from = Math.Max(0, at - 60);
        string excerpt = Spelling.Printable(text[from..Math.Min(text.Length, at + 40)], 100);
        return new FormatException(
            FormattableString.Invariant($"column {at + 1}: {problem}\n  {excerpt}\n  {new string(' ', at - from)}^"));
    }
}
