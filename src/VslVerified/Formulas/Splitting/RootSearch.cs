using VslVerified.Formulas.Exact;
using VslVerified.Intervals;

namespace VslVerified.Formulas.Splitting;

/// <summary>Divides a range at the roots of one function, by bisection until <see cref="SignRules"/> settle each piece.</summary>
internal sealed class RootSearch(Polynomial function, Algebra algebra, WorkBudget budget)
{
    private const int MaxDepth = 200;

    private readonly SignRules plain = new(function, PolynomialWriter.ToFormula(algebra, function), algebra, budget);

    /// <exception cref="FormatException">A sign is not shown.</exception>
    public List<SignedRange> Signs(OpenRange range, Strictness strictness)
    {
        if (plain.On(range, strictness) is { } sign)
            return [new SignedRange(range, sign)];

        // A large exponential can hide a sign through overflow or underflow, and its mantissa needs far fewer boxes.
        if (ScaledForms.HasLargeExponential(plain.Form, range.Outer) && ScaledSigns(range, strictness) is { } scaled)
            return scaled;
        var signs = new SignList(strictness);
        return Search(plain, range, signs, depth: 0) ? signs.Pieces : throw Undecided(budget.Place);
    }

    private static FormatException Undecided(double place) => new(
        $"near {DecimalText.Rough(place)}, rounding hides which side of a min, max, abs or comparison applies: "
        + "the two sides touch, stay equal or are undefined there; state the place itself, as in if(x < 2, p, q)");

    /// <summary>Moves a bound on the root towards the other, onto places in the range that are shown to have this sign.</summary>
    private static double LastWithSign(SignRules rules, OpenRange range, int sign, double bound, double other)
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

    private List<SignedRange>? ScaledSigns(OpenRange range, Strictness strictness)
    {
        if (ScaledForms.Of(plain.Form, range, algebra, budget) is not { } forms)
            return null;
        var signs = new SignList(strictness);
        foreach (ScaledForm form in forms)
        {
            if (!Search(new SignRules(function, form.Mantissa, algebra, budget), form.Range, signs, depth: 0))
                return null;
        }

        return signs.Pieces;
    }

    /// <summary>Adds the signs on a range to the list. False if one is not shown.</summary>
    private bool Search(SignRules rules, OpenRange range, SignList signs, int depth)
    {
        budget.Place = range.Outer.Midpoint;
        if (rules.On(range, signs.Strictness) is { } sign)
        {
            signs.Add(rules, range, sign);
            return true;
        }

        if (rules.BeforeOnlyRoot(range) is { } before)
        {
            Cut root = LinearRoot() ?? Root(rules, range, before);
            signs.Add(rules, range with { To = root }, before);
            signs.Add(rules, range with { From = root }, -before);
            return true;
        }

        if (depth == MaxDepth || PlaceToDivide(rules, range) is not { } middle)
            return false;
        return Search(rules, range with { To = middle }, signs, depth + 1)
            && Search(rules, range with { From = middle }, signs, depth + 1);
    }

    /// <summary>A place where the function is exactly 0, or else one near the middle with a known sign.</summary>
    private Cut? PlaceToDivide(SignRules rules, OpenRange range)
    {
        Interval inner = range.Inner;
        if (!inner.IsFinite)
            return null;
        if (GuessedRoot(rules, range, new Interval(At(1.0 / 64), At(63.0 / 64))) is { } root)
            return root;
        double[] places = [At(0.5), At(0.375), At(0.625)];
        return places.Select(place => Cut.At(algebra, Rational.FromDouble(place)))
            .FirstOrDefault(cut => range.Surrounds(cut.Bounds) && rules.At(cut) is not null);

        double At(double fraction) => inner.Lo + (fraction * (inner.Hi - inner.Lo));
    }

    /// <summary>−c/a, if the function is a·x + c with constants a and c.</summary>
    private Cut? LinearRoot()
    {
        Polynomial slope = Polynomial.Zero;
        Polynomial offset = Polynomial.Zero;
        foreach (Term term in function.Terms)
        {
            if (algebra.IsConstant(term))
                offset += term;
            else
                slope += term with { Monomial = term.Monomial.Over(algebra.X) };
        }

        if (!algebra.IsConstant(slope))
            return null;
        Cut root = Cut.At(algebra, algebra.Apply(Operation.Divide, -offset, slope));
        return root.Bounds.IsFinite ? root : null;
    }

    /// <summary>The only root in a range, exactly if it can be guessed, and else between bounds.</summary>
    private Cut Root(SignRules rules, OpenRange range, int signBefore)
    {
        double low = LastWithSign(rules, range, signBefore, range.Outer.Lo, range.Outer.Hi);
        double high = LastWithSign(rules, range, -signBefore, range.Outer.Hi, low);
        var bounds = new Interval(low, high);
        return GuessedRoot(rules, range, bounds) ?? new Cut(new Knot(bounds, null), Equation.Solving(algebra, function));
    }

    /// <summary>A short fraction or a short multiple of π, near these bounds and in the range, that is exactly a root.</summary>
    private Cut? GuessedRoot(SignRules rules, OpenRange range, Interval bounds)
    {
        budget.Spend(3 * WorkBudget.PerGuess);
        Polynomial turns = Polynomial.Of(ShortFractions.Simplest(bounds / Trigonometric.Pi));
        return ShortFractions.Within(bounds).Select(Polynomial.Of).Append(algebra.Apply(Operation.Multiply, turns, algebra.Pi))
            .Select(guess => Cut.At(algebra, guess))
            .FirstOrDefault(cut => range.Surrounds(cut.Bounds) && rules.At(cut) == 0);
    }

    /// <summary>Pieces from left to right. Two with the same sign become one if that sign holds between them too.</summary>
    private sealed class SignList(Strictness strictness)
    {
        public Strictness Strictness => strictness;

        public List<SignedRange> Pieces { get; } = [];

        public void Add(SignRules rules, OpenRange range, int sign)
        {
            bool sameSign = Pieces.Count > 0 && Pieces[^1].Sign == sign;
            if (sameSign && (strictness == Strictness.Weak || rules.At(range.From) == sign))
                Pieces[^1] = new SignedRange(Pieces[^1].Range with { To = range.To }, sign);
            else
                Pieces.Add(new SignedRange(range, sign));
        }
    }
}
