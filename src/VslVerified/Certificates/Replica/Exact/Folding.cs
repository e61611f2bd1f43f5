using VslVerified.Intervals;

namespace VslVerified.Certificates;

/// <summary>Operations on terms that leave out a term 0 and a factor 1, as in <c>proofs/Certificates/Folding.v</c>.</summary>
internal static class Folding
{
    public static Term Zero { get; } = Term.Constant(0);

    public static Term One { get; } = Term.Constant(1);

    public static Term Negated(Term a) => Is(0, a) ? a : -a;

    public static Term Added(Term a, Term b)
    {
        if (Is(0, a))
            return b;
        return Is(0, b) ? a : a + b;
    }

    public static Term Subtracted(Term a, Term b)
    {
        if (Is(0, b))
            return a;
        return Is(0, a) ? -b : a - b;
    }

    public static Term Multiplied(Term a, Term b)
    {
        if (Is(0, a) || Is(1, b))
            return a;
        return Is(0, b) || Is(1, a) ? b : a * b;
    }

    public static Term Divided(Term a, Term b) => Is(0, a) ? a : a / b;

    public static Term Raised(Term a, int exponent) => exponent switch { 0 => One, 1 => a, _ => a.Raised(exponent) };

    public static Term Called(Term function, Term argument) =>
        function.Kind == TermKind.Number ? function : function.At(argument);

    private static bool Is(Rational number, Term term) => term.Kind == TermKind.Number && term.Number == number;
}
