using VslVerified.Formulas.Exact;

namespace VslVerified.Formulas.Splitting;

/// <summary>
/// Divides a range by the sign of a function. Each sign holds at every point of its range at which the function is defined.
/// Factors are taken one by one. Each is simplified by <see cref="SameSign"/>, or else left to <see cref="RootSearch"/>.
/// </summary>
/// <remarks>Every method throws <see cref="FormatException"/> where a sign is not shown.</remarks>
internal sealed class SignAnalysis(Algebra algebra, WorkBudget budget)
{
    private readonly Dictionary<int, Method> methods = [];

    /// <summary>How the signs of one atom are found.</summary>
    private delegate List<SignedRange> Method(OpenRange range, Strictness strictness);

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

    private Method MethodFor(int index)
    {
        if (!methods.TryGetValue(index, out Method? method))
        {
            method = ChooseMethod(index);
            methods[index] = method;
        }

        return method;
    }

    private Method ChooseMethod(int index)
    {
        Atom atom = algebra[index];
        if (atom.Operation is Operation.Exp or Operation.Pi)
            return (range, _) => [new SignedRange(range, 1)];
        if (new SameSign(algebra).As(atom) is { } simpler)
            return (range, strictness) => Signs(simpler, range, strictness);
        return new RootSearch(atom.IsSum ? atom.Left : new Term(1, Monomial.Of(index)), algebra, budget).Signs;
    }
}
