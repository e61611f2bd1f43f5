using System.Collections.Immutable;
using VslVerified.Intervals;

namespace VslVerified.Formulas;

/// <summary>
/// Evaluates a formula exactly at a fraction, to settle equalities that intervals cannot. Each value is a linear
/// combination of 1, π and unevaluated terms such as exp(−1/4), so that equal terms cancel.
/// </summary>
internal sealed class ExactValue
{
    private const int One = 0;
    private const int Pi = 1;

    private readonly Dictionary<string, int> atoms = [];

    /// <summary>The value, if it can be shown to be a fraction. The formula must be defined at this point.</summary>
    public static Rational? Of(Formula formula, params ReadOnlySpan<Rational> inputs)
    {
        var evaluator = new ExactValue();
        var values = new Combination[formula.Root + 1];
        for (int i = 0; i < values.Length; i++)
        {
            Node node = formula.Nodes[i];
            values[i] = node.Operation switch
            {
                Operation.Number => Combination.Of(One, node.Number),
                Operation.Variable => Combination.Of(One, inputs[node.Integer]),
                Operation.Pi => Combination.Of(Pi, 1),
                _ => evaluator.Apply(
                    node.Operation, values[node.Left], node.Right < 0 ? Combination.Of(One, 0) : values[node.Right]),
            };
        }

        return values[^1].MultipleOf(One);
    }

    private Combination Apply(Operation operation, Combination a, Combination b)
    {
        Rational? x = a.MultipleOf(One), y = b.MultipleOf(One);
        if (x is { } p && y is { } q)
        {
            if (FormulaBuilder.Fold(operation, p, q) is { } exact)
                return Combination.Of(One, exact);
            if (operation == Operation.Power && q == 0.5m && SquareRoot(p) is { } root)
                return Combination.Of(One, root);
        }

        return (a.IsLarge || b.IsLarge ? null : Simplify(operation, a, b, x, y)) ?? Atom($"{operation}({a};{b})");
    }

    private Combination? Simplify(Operation operation, Combination a, Combination b, Rational? x, Rational? y) => operation switch
    {
        Operation.Negate => a.Times(-1),
        Operation.Add => a.Plus(b),
        Operation.Subtract => a.Plus(b.Times(-1)),
        Operation.Multiply when x is { } factor => b.Times(factor),
        Operation.Multiply when y is { } factor => a.Times(factor),
        Operation.Divide when y is { Sign: not 0 } divisor => a.Times(1 / divisor),
        Operation.Divide when x is { } factor && factor != 1 => Apply(operation, Combination.Of(One, 1), b).Times(factor),
        Operation.Sin or Operation.Cos when a.MultipleOf(Pi) * 2 is { IsInteger: true } quarters =>
            Combination.Of(
                One, (int)((quarters.Numerator + (operation == Operation.Cos ? 1 : 0)) & 3) switch { 1 => 1, 3 => -1, _ => 0 }),
        Operation.Sin or Operation.Tanh when a.StartsNegative => Apply(operation, a.Times(-1), b).Times(-1),
        Operation.Cos when a.StartsNegative => Apply(operation, a.Times(-1), b),
        _ => null,
    };

    private static Rational? SquareRoot(Rational value)
    {
        if (value.Sign < 0 || value.BitLength > 100)
            return null;
        var guess = new Rational(
            (long)Math.Round(Math.Sqrt((double)value.Numerator)), (long)Math.Round(Math.Sqrt((double)value.Denominator)));
        return guess * guess == value ? guess : (Rational?)null;
    }

    private Combination Atom(string description)
    {
        atoms.TryAdd(description, atoms.Count + 2);
        return Combination.Of(atoms[description], 1);
    }

    /// <summary>The non-zero coefficient of each atom.</summary>
    private sealed class Combination(ImmutableSortedDictionary<int, Rational> terms)
    {
        public bool IsLarge => terms.Values.Any(coefficient => coefficient.BitLength > 4096);

        public bool StartsNegative => terms.Values.FirstOrDefault().Sign < 0;

        private ImmutableSortedDictionary<int, Rational> Terms => terms;

        public static Combination Of(int atom, Rational coefficient) =>
            new(coefficient.Sign == 0
                ? ImmutableSortedDictionary<int, Rational>.Empty
                : ImmutableSortedDictionary<int, Rational>.Empty.Add(atom, coefficient));

        public Rational? MultipleOf(int atom) =>
            terms.Keys.All(key => key == atom) ? terms.GetValueOrDefault(atom) : (Rational?)null;

        public Combination Times(Rational factor) =>
            factor.Sign == 0 ? Of(One, 0) : new(terms.ToImmutableSortedDictionary(term => term.Key, term => term.Value * factor));

        public Combination Plus(Combination other) => new(other.Terms.Aggregate(terms, (sum, term) =>
            sum.GetValueOrDefault(term.Key) + term.Value is { Sign: not 0 } total
                ? sum.SetItem(term.Key, total)
                : sum.Remove(term.Key)));

        public override string ToString() =>
            string.Join('+', terms.Select(term => FormattableString.Invariant($"{term.Value}@{term.Key}")));
    }
}
