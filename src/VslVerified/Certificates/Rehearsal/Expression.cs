using System.Collections.Immutable;
using VslVerified.Formulas;

namespace VslVerified.Certificates;

/// <summary>
/// A formula as Coq gets it. Unlike a tape, it has not worked out constants such as log(2), since Coq does that less sharply.
/// </summary>
internal sealed class Expression
{
    public Expression(Formula formula)
    {
        bool[] needed = Tape.Needed(formula.Nodes, [formula.Root]);
        Steps = [.. formula.Nodes.Take(formula.Root + 1).Select(
            (node, i) => needed[i] ? (node, Constant(node)) : (new(Operation.Number), 0))];
        Plain = formula.Compile();

        static Box Constant(Node node) => node.Operation == Operation.Pi ? (Box)Math.PI * 1 * 1 : Box.Of(node.Number);
    }

    /// <summary>Each node, with its value if it is a number. The last is the result.</summary>
    public ImmutableArray<(Node Node, Box Constant)> Steps { get; }

    /// <summary>The same formula, for guesses.</summary>
    public Tape Plain { get; }
}
