using VslVerified.Formulas;
using VslVerified.Formulas.Exact;
using VslVerified.Intervals;

namespace VslVerified.Claims.Trusted;

/// <summary>
/// A smooth formula in one or two variables, with all that decides its sign: intervals, leading orders at 0 and exact values.
/// </summary>
/// <param name="formula">The formula.</param>
/// <param name="meter">Is charged for each evaluation.</param>
/// <param name="origin">The formula that this one is a derivative of. This one counts as defined only where that is.</param>
internal sealed class FormulaBounds(Formula formula, WorkMeter meter, FormulaBounds? origin = null)
{
    private const int LeadingOrderCostPerNode = 150;
    private const int ExactCostPerNode = 300;

    private readonly FormulaBounds?[] derivatives = new FormulaBounds?[2];
    private readonly Dictionary<(Rational, Rational), Rational?> exactValues = [];

    public Formula Formula => formula;

    private Tape Tape => field ??= formula.Compile();

    public FormulaBounds Derivative(int variable = 0) => derivatives[variable] ??= new(formula.Derivative(variable), meter, this);

    /// <summary>The derivative divided by the formula, in a form that leaves out the factors free of the variable.</summary>
    public FormulaBounds RelativeDerivative(int variable) => new(LogarithmicDerivative.Of(formula, variable), meter);

    /// <summary>Contains the values on a closed box.</summary>
    public Interval On(Interval first, Interval second = default)
    {
        if (origin?.On(first, second).IsDefined == false)
            return Interval.Undefined;
        meter.Charge(Tape.Cost);
        return Tape.Evaluate(first, second);
    }

    /// <summary>The range and sign on a box, where a side that starts at 0 is open there.</summary>
    public LeadingOrderBound OnOpen(Interval first, Interval second = default)
    {
        Interval closed = On(first, second);
        bool touchesZero = first is { Lo: 0, Hi: > 0 } || second is { Lo: 0, Hi: > 0 };
        bool mayHaveUnderflowed = Math.Abs(closed.Lo) < 1e-300 || Math.Abs(closed.Hi) < 1e-300;
        if (Enclosure.Sign(closed) != 0 || !(touchesZero || mayHaveUnderflowed))
            return closed;
        LeadingOrderBound open = LeadingOrder(first, second);
        return new(0, 0, Enclosure.Sharpest(closed, open.Range), KnownSign: open.Sign);
    }

    /// <summary>As <see cref="OnOpen"/>, but with the orders at 0 kept.</summary>
    public LeadingOrderBound LeadingOrder(Interval first, Interval second = default)
    {
        if (origin?.LeadingOrder(first, second).Range.IsDefined == false)
            return Interval.Undefined;
        meter.Charge(LeadingOrderCostPerNode * Tape.Steps.Length);
        return Tape.Walk<LeadingOrderBound>(
            constant: value => value,
            variable: index => LeadingOrderBound.Variable(index, index == 0 ? first : second),
            LeadingOrderBound.Apply);
    }

    /// <summary>The value at a point, if it is defined and shown to be a fraction.</summary>
    public Rational? Exactly(Rational first, Rational second = default)
    {
        if (exactValues.TryGetValue((first, second), out Rational? known))
            return known;
        meter.Charge(ExactCostPerNode * formula.Nodes.Length);
        bool isDefined = On(first.Enclose(), second.Enclose()).IsDefined;
        return exactValues[(first, second)] = isDefined ? ExactValue.Of(formula, first, second) : null;
    }

    /// <summary>Contains the value at a point, and is exactly 0 where that can be shown.</summary>
    public Interval At(Rational first, Rational second = default)
    {
        Interval value = On(first.Enclose(), second.Enclose());
        return Enclosure.Sign(value) == 0 && Exactly(first, second) is { } exact ? exact.Enclose() : value;
    }

    /// <summary>True only if this formula at a point is exactly the other at its point. Both have one variable.</summary>
    public bool EqualsAt(Rational point, FormulaBounds other, Rational otherPoint)
    {
        if (!On(point.Enclose()).Overlaps(other.On(otherPoint.Enclose())))
            return false;
        if (point == otherPoint && formula.Root == other.Formula.Root && formula.Nodes.SequenceEqual(other.Formula.Nodes))
            return true;
        var algebra = new Algebra();
        return algebra.IsZero(Fixing(algebra, 0, point) - other.Fixing(algebra, 0, otherPoint));
    }

    /// <summary>An exact upper bound of a formula in one variable, between two fractions. Null if none is found.</summary>
    public Rational? ExactUpperBound(Rational from, Rational to)
    {
        meter.Charge(ExactCostPerNode * formula.Nodes.Length);
        return ExactRange.Of(formula, new(from, to))?.Hi;
    }

    /// <summary>True only if the formula is 0 for every value of its first variable at which it is defined.</summary>
    public bool IsZeroThroughout(Rational second = default)
    {
        var algebra = new Algebra();
        return algebra.IsZero(Fixing(algebra, 1, second));
    }

    /// <summary>The formula in exact arithmetic, with one variable set to a fraction.</summary>
    private Polynomial Fixing(Algebra algebra, int variable, Rational value)
    {
        meter.Charge(ExactCostPerNode * formula.Nodes.Length);
        return formula.Walk(
            leaf => leaf.Operation == Operation.Variable && leaf.Integer == variable ? Polynomial.Of(value) : algebra.Leaf(leaf),
            (node, left, right) => algebra.Apply(node.Operation, left, right));
    }
}
