using VslVerified.Formulas.Exact;
using VslVerified.Intervals;

namespace VslVerified.Formulas.Splitting;

/// <summary>
/// Divides a range by the sign of a function. Each sign holds at every point of its range at which the function is defined.
/// Factors are taken one by one, and exp, log, tanh and powers are undone, so that underflow and cancellation hide less.
/// </summary>
/// <remarks>Every method throws <see cref="FormatException"/> where a sign is not shown.</remarks>
internal sealed class SignAnalysis(Algebra algebra, WorkBudget budget)
{
    private readonly Dictionary<int, Func<OpenRange, Strictness, List<SignedRange>>> methods = [];

    public List<SignedRange> Signs(Polynomial function, OpenRange range, Strictness strictness) =>
        function.IsZero ? [new SignedRange(range, 0)] : Signs(algebra.Factored(function), range, strictness);

    public List<SignedRange> Signs(Term product, OpenRange range, Strictness strictness)
    {
        List<SignedRange> pieces = [new SignedRange(range, product.Coefficient.Sign)];
        foreach (Factor factor in product.Monomial.Factors)
        {
            bool even = factor.Exponent % 2 == 0;
            if (even && strictness == Strictness.Weak)
                continue;
            var finer = new List<SignedRange>();
            foreach (SignedRange piece in pieces)
            {
                budget.Spend(WorkBudget.PerNode);
                foreach ((OpenRange part, int sign) in MethodFor(factor.Atom)(piece.Range, strictness))
                    finer.Add(new SignedRange(part, piece.Sign * (even ? sign * sign : sign)));
            }

            pieces = finer;
        }

        return pieces;
    }

    /// <summary>Requires a formula to be defined on the range, except at single points.</summary>
    public void RequireDefined(Formula formula, OpenRange range)
    {
        foreach (Node node in formula.Nodes)
        {
            switch (node.Operation)
            {
                case Operation.Divide:
                    Require(node.Right, Strictness.Strict, sign => sign != 0);
                    break;
                case Operation.IntegerPower when formula.Nodes[node.Right].Number.Sign < 0:
                    Require(node.Left, Strictness.Strict, sign => sign != 0);
                    break;
                case Operation.Power when Operand(node.Right).Compile().Evaluate<Interval>().Lo > 0:
                    Require(node.Left, Strictness.Weak, sign => sign >= 0);
                    break;
                case Operation.Power or Operation.Log:
                    Require(node.Left, Strictness.Strict, sign => sign > 0);
                    break;
            }
        }

        Formula Operand(int node) => Formula.Of(formula.Nodes, node);

        void Require(int operand, Strictness strictness, Func<int, bool> allowed)
        {
            List<SignedRange> pieces = Signs(algebra.Of(Operand(operand)), range, strictness);
            if (pieces.Find(piece => !allowed(piece.Sign)) is not { Range.Outer: var bad })
                return;
            throw new FormatException(
                $"between {DecimalText.Rough(bad.Lo)} and {DecimalText.Rough(bad.Hi)}, a min, max, abs or comparison holds a "
                + "division, root or log that does not exist; keep it out of that range, as in if(x > 2, sqrt(x - 2), 0)");
        }
    }

    private Func<OpenRange, Strictness, List<SignedRange>> MethodFor(int index)
    {
        if (!methods.TryGetValue(index, out Func<OpenRange, Strictness, List<SignedRange>>? method))
            methods[index] = method = ChooseMethod(index);
        return method;
    }

    private Func<OpenRange, Strictness, List<SignedRange>> ChooseMethod(int index)
    {
        Atom atom = algebra[index];
        if (atom.Operation is Operation.Exp or Operation.Pi)
            return (range, _) => [new SignedRange(range, 1)];
        if (WithSameSign(atom) is { } simpler)
            return (range, strictness) => Signs(simpler, range, strictness);
        return new RootSearch(atom.IsSum ? atom.Left : new Term(1, Monomial.Of(index)), algebra, budget).Signs;
    }

    /// <summary>A simpler function that has the sign of an atom wherever the atom is defined.</summary>
    private Polynomial? WithSameSign(Atom atom) => atom.Operation switch
    {
        Operation.Power or Operation.Tanh => atom.Left,
        Operation.Log => atom.Left - Polynomial.Of(1),
        _ when !atom.IsSum => null,
        _ when algebra.IsZero(atom.Left) => Polynomial.Zero,
        _ => WithoutBrackets(atom.Left) ?? WithoutExponentials(atom.Left) ?? WithoutLogarithm(atom.Left),
    };

    /// <summary>c·(a + b) + d as c·a + c·b + d.</summary>
    private Polynomial? WithoutBrackets(Polynomial sum)
    {
        if (sum.Terms.FirstOrDefault(term => algebra.SoleAtom(term) is { IsSum: true }) is not { } bracket)
            return null;
        return sum - bracket + algebra.SoleAtom(bracket)!.Left.Times(bracket with { Monomial = Monomial.One });
    }

    /// <summary>exp(a) − c·exp(b) has the sign of a − b − log c, for c &gt; 0.</summary>
    private Polynomial? WithoutExponentials(Polynomial sum)
    {
        if (sum.Terms is not [{ Coefficient.Sign: < 0 } negative, { Coefficient.Sign: > 0 } positive])
            return null;
        Polynomial? first = LogarithmOf(positive);
        Polynomial? second = LogarithmOf(negative with { Coefficient = -negative.Coefficient });
        return first is null || second is null ? null : first - second;
    }

    /// <summary>The logarithm of a positive fraction times exponentials.</summary>
    private Polynomial? LogarithmOf(Term term)
    {
        Polynomial logarithm = algebra.Apply(Operation.Log, Polynomial.Of(term.Coefficient));
        foreach (Factor factor in term.Monomial.Factors)
        {
            if (algebra[factor.Atom] is not { Operation: Operation.Exp } exponential)
                return null;
            logarithm += exponential.Left.Times(new Term(factor.Exponent, Monomial.One));
        }

        return logarithm;
    }

    /// <summary>log(a) + c has the sign of a − exp(−c), for a moderate fraction c. That is defined where a is 0, too.</summary>
    private Polynomial? WithoutLogarithm(Polynomial sum)
    {
        if (sum.Terms is not [{ Monomial.Factors.Count: 0 } offset, Term last] || offset.Coefficient.Abs() > 100)
            return null;
        if (last.Coefficient != 1 || algebra.IsConstant(last))
            return null;
        return algebra.SoleAtom(last) is { Operation: Operation.Log } logarithm
            ? logarithm.Left - algebra.Apply(Operation.Exp, Polynomial.Of(-offset.Coefficient))
            : null;
    }
}
