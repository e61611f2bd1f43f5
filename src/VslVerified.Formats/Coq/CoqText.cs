using System.Globalization;
using VslVerified.Formulas;
using VslVerified.Intervals;

namespace VslVerified.Formats;

/// <summary>Numbers, formulas and remarks as Coq source.</summary>
internal static class CoqText
{
    private const int Sum = 50, Product = 40, Negation = 35, Exponent = 30, Application = 10, Atom = 0;

    /// <summary>An exact number, in brackets unless it can stand as an argument.</summary>
    public static string Number(Rational value) =>
        value.ToString() is var text && text.AsSpan().ContainsAny("-/e") ? $"({text})" : text;

    /// <summary>The exact value of a finite double, in hexadecimal unless it is a short binary fraction.</summary>
    public static string Float(double value)
    {
        double size = Math.Abs(value);
        long bits = BitConverter.DoubleToInt64Bits(size), exponent = bits >> 52;
        string digits = (bits & ((1L << 52) - 1)).ToString("x13", CultureInfo.InvariantCulture);
        string text = size < 1e6 && double.IsInteger(size * 1024)
            ? DecimalText.Nearest(size)
            : FormattableString.Invariant($"0x{Math.Min(exponent, 1)}.{digits}p{Math.Max(exponent, 1) - 1023}");
        return value < 0 ? $"(-{text})" : text;
    }

    public static string Formula(Formula formula, string variable) => Term(formula, formula.Root, variable, Sum);

    /// <summary>
    /// Someone's text for use inside a comment. It keeps nothing that could open or close a comment or a string.
    /// </summary>
    public static string Remark(string text, int limit = 400)
    {
        string plain = string.Concat(
            text.Take(limit).Select(
                c => char.IsAsciiLetterOrDigit(c) || "+-*/^()._,:=".Contains(c, StringComparison.Ordinal) ? c : ' '));
        return plain.Replace("(*", "( *", StringComparison.Ordinal)
            .Replace("*)", "* )", StringComparison.Ordinal) + (text.Length > limit ? " ..." : "");
    }

    /// <summary>A node, in brackets if it binds less tightly than its place allows.</summary>
    private static string Term(Formula formula, int index, string variable, int allowed)
    {
        Node node = formula.Nodes[index];
        Node? second = node.Right < 0 ? null : formula.Nodes[node.Right];
        (string text, int level) = node.Operation switch
        {
            Operation.Number => (Number(node.Number), Atom),
            Operation.Pi => ("PI", Atom),
            Operation.Variable => (variable, Atom),
            Operation.Negate => ($"- {Left(Exponent)}", Sum),
            Operation.Add => ($"{Left(Sum)} + {Right(Product)}", Sum),
            Operation.Subtract => ($"{Left(Sum)} - {Right(Product)}", Sum),
            Operation.Multiply => ($"{Left(Product)} * {Right(Negation)}", Product),
            Operation.Divide => ($"{Left(Product)} / {Right(Negation)}", Product),
            Operation.IntegerPower when second?.Number.Sign < 0 => ($"1 / {Left(Application)} ^ {-second.Value.Number}", Product),
            Operation.IntegerPower => ($"{Left(Application)} ^ {Right(Atom)}", Exponent),
            Operation.Power when second?.Operation == Operation.Number => ($"power {Left(Atom)} {Right(Atom)}", Application),
            Operation.Power => ($"exp ({Right(Product)} * ln {Left(Atom)})", Application),
            Operation.Log => ($"ln {Left(Atom)}", Application),
            Operation.Exp => ($"exp {Left(Atom)}", Application),
            Operation.Sin => ($"sin {Left(Atom)}", Application),
            Operation.Cos => ($"cos {Left(Atom)}", Application),
            _ => ($"tanh {Left(Atom)}", Application),
        };
        return level > allowed ? $"({text})" : text;

        string Left(int place) => Term(formula, node.Left, variable, place);

        string Right(int place) => Term(formula, node.Right, variable, place);
    }
}
