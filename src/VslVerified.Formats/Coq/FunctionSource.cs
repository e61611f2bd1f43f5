using VslVerified.Certificates;
using VslVerified.Model;
using static VslVerified.Formats.CoqText;

namespace VslVerified.Formats;

/// <summary>Writes a flux or a profile as a Coq term in one variable.</summary>
internal sealed class FunctionSource(string variable)
{
    // Coq's levels of precedence. A lower one binds more tightly.
    private const int Atom = 0;
    private const int Application = 10;
    private const int Exponent = 30;
    private const int Negation = 35;
    private const int Product = 40;
    private const int Sum = 50;
    private const int Anything = 200;

    /// <summary>A table's curve, without its argument.</summary>
    public static string Table(TablePiece table)
    {
        string curve = table.Shape == TableShape.Cubic ? "table" : "linear_table";
        IEnumerable<string> points = table.Points.Zip(table.Values, (point, value) => $"({point}, {value})");
        IEnumerable<string> lines = points.Chunk(6).Select(line => string.Join("; ", line));
        return $"{curve} [\n  {string.Join(";\n  ", lines)}]%Q";
    }

    public string Of(StatedFunction function)
    {
        if (function.Pieces is [var only])
            return Of(only, Anything);
        IEnumerable<string> later = function.Pieces.Skip(1).Select(piece => $"({piece.Start}, {Of(piece, Sum)})");
        return $"piecewise {Of(function.Pieces[0], Atom)} [\n  {string.Join(";\n  ", later)}] {variable}";
    }

    private static string Bracketed(string text, int level, int allowed) => level > allowed ? $"({text})" : text;

    private string Of(StatedPiece piece, int allowed) => piece is TablePiece table
        ? Bracketed($"{Table(table)} {variable}", Application, allowed)
        : Of(((FormulaPiece)piece).Term, allowed);

    /// <summary>A term, in brackets if it binds less tightly than its place allows.</summary>
    private string Of(Term term, int allowed)
    {
        (string text, int level) = term.Kind switch
        {
            TermKind.Number => (Number(term.Number), Atom),
            TermKind.Pi => ("PI", Atom),
            TermKind.Input => (variable, Atom),
            TermKind.Negate => ($"- {Of(term[0], Exponent)}", Sum),
            TermKind.Add => ($"{Of(term[0], Sum)} + {Of(term[1], Product)}", Sum),
            TermKind.Subtract => ($"{Of(term[0], Sum)} - {Of(term[1], Product)}", Sum),
            TermKind.Multiply => ($"{Of(term[0], Product)} * {Of(term[1], Negation)}", Product),
            TermKind.Divide => ($"{Of(term[0], Product)} / {Of(term[1], Negation)}", Product),
            TermKind.IntegerPower => ($"{Of(term[0], Application)} ^ {term.Number}", Exponent),
            TermKind.Power => ($"power {Of(term[0], Atom)} {Number(term.Number)}", Application),
            TermKind.IfLess => (Condition(term), Anything),
            _ => ($"{NameOf(term.Kind)} {string.Join(' ', term.Operands.Select(operand => Of(operand, Atom)))}", Application),
        };
        return Bracketed(text, level, allowed);
    }

    private string Condition(Term term) =>
        $"if Rlt_dec {Of(term[0], Atom)} {Of(term[1], Atom)} then {Of(term[2], Sum)} else {Of(term[3], Sum)}";

    private static string NameOf(TermKind function) => function switch
    {
        TermKind.Exp => "exp",
        TermKind.Log => "ln",
        TermKind.Sin => "sin",
        TermKind.Cos => "cos",
        TermKind.Tanh => "tanh",
        TermKind.Min => "Rmin",
        TermKind.Max => "Rmax",
        TermKind.Abs => "Rabs",
        _ => throw new ArgumentOutOfRangeException(nameof(function), $"A claim has no word for {function}."),
    };
}
