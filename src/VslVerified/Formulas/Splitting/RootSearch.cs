using VslVerified.Formulas.Exact;
using VslVerified.Intervals;

namespace VslVerified.Formulas.Splitting;

/// <summary>Divides a range at the roots of one function, by bisection until <see cref="SignRules"/> settle each piece.</summary>
internal sealed class RootSearch(Polynomial function, Algebra algebra, WorkBudget budget)
{
    private const int MaxDepth = 200;

    /// <summary>The cost of guessing short fractions once.</summary>
    private const int GuessWork = 2000;

    private readonly SignRules rules = new(function, algebra, budget);

    /// <exception cref="FormatException">A sign is not shown.</exception>
    public List<SignedRange> Signs(OpenRange range, Strictness strictness)
    {
        var found = new List<SignedRange>();
        Search(range, depth: 0);
        return found;

        void Search(OpenRange piece, int depth)
        {
            budget.Place = piece.Outer.Midpoint;
            if (rules.On(piece, strictness) is { } sign)
            {
                Append(piece, sign);
            }
            else if (rules.BeforeOnlyRoot(piece) is { } before)
            {
                Cut root = LinearRoot() ?? Root(piece, before);
                Append(piece with { To = root }, before);
                Append(piece with { From = root }, -before);
            }
            else
            {
                Cut middle = (depth < MaxDepth ? PlaceToDivide(piece) : null) ?? throw Undecided(piece);
                Search(piece with { To = middle }, depth + 1);
                Search(piece with { From = middle }, depth + 1);
            }
        }

        void Append(OpenRange piece, int sign)
        {
            bool sameSign = found.Count > 0 && found[^1].Sign == sign;
            if (sameSign && (strictness == Strictness.Weak || rules.At(piece.From) == sign))
                found[^1] = new SignedRange(found[^1].Range with { To = piece.To }, sign);
            else
                found.Add(new SignedRange(piece, sign));
        }
    }

    private static FormatException Undecided(OpenRange range) => new(
        $"near {DecimalText.Rough(range.Outer.Midpoint)}, rounding hides which side of a min, max, abs or comparison applies: "
        + "the two sides touch, stay equal or are undefined there; state the place itself, as in if(x < 2, p, q)");

    /// <summary>A short fraction at which the function is exactly 0, or else a place near the middle with a known sign.</summary>
    private Cut? PlaceToDivide(OpenRange range)
    {
        Interval inner = range.Inner;
        if (!inner.IsFinite)
            return null;
        budget.Spend(GuessWork);
        var most = new Interval(At(1.0 / 64), At(63.0 / 64));
        if (ShortFractions.Within(most).Select(CutAt).FirstOrDefault(cut => IsRootIn(range, cut)) is { } root)
            return root;
        double[] places = [At(0.5), At(0.375), At(0.625)];
        return places.Select(place => CutAt(Rational.FromDouble(place)))
            .FirstOrDefault(cut => range.Surrounds(cut.Bounds) && rules.At(cut) is not null);

        double At(double fraction) => inner.Lo + (fraction * (inner.Hi - inner.Lo));
    }

    /// <summary>−c/a, if the function is a·x + c with constants a and c.</summary>
    private Cut? LinearRoot()
    {
        Monomial x = algebra.Variable(0).Terms[0].Monomial;
        Polynomial slope = Polynomial.Zero;
        Polynomial offset = Polynomial.Zero;
        foreach (Term term in rules.Function.Terms)
        {
            if (algebra.IsConstant(term))
                offset += term;
            else
                slope += term with { Monomial = term.Monomial.Over(x) };
        }

        if (!algebra.IsConstant(slope))
            return null;
        Cut root = Cut.At(algebra, algebra.Apply(Operation.Divide, -offset, slope));
        return root.Bounds.IsFinite ? root : null;
    }

    /// <summary>The only root in a range: a short fraction or a short multiple of π where that is shown, or else bounds.</summary>
    private Cut Root(OpenRange range, int signBefore)
    {
        double low = LastWithSign(range, signBefore, range.Outer.Lo, range.Outer.Hi);
        double high = LastWithSign(range, -signBefore, range.Outer.Hi, low);
        var bounds = new Interval(low, high);
        budget.Spend(2 * GuessWork);
        Polynomial turns = Polynomial.Of(ShortFractions.Simplest(bounds / Trigonometric.Pi));
        IEnumerable<Cut> guesses = ShortFractions.Within(bounds).Select(CutAt)
            .Append(Cut.At(algebra, algebra.Apply(Operation.Multiply, turns, algebra.Pi)));
        return guesses.FirstOrDefault(cut => IsRootIn(range, cut))
            ?? new Cut(new Knot(bounds, null), Equation.Solving(algebra, rules.Function));
    }

    /// <summary>Moves a bound on the root towards the other, onto places in the range that are shown to have this sign.</summary>
    private double LastWithSign(OpenRange range, int sign, double bound, double other)
    {
        while (true)
        {
            double middle = (0.5 * bound) + (0.5 * other);
            if (middle == bound || middle == other)
                return bound;
            if (range.Inner.Overlaps(middle) && rules.At(middle) == sign)
                bound = middle;
            else
                other = middle;
        }
    }

    private bool IsRootIn(OpenRange range, Cut cut) => range.Surrounds(cut.Bounds) && rules.At(cut) == 0;

    private Cut CutAt(Rational value) => Cut.At(algebra, value);
}
