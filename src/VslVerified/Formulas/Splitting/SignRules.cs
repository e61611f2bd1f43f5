using VslVerified.Formulas.Exact;
using VslVerified.Intervals;

namespace VslVerified.Formulas.Splitting;

/// <summary>
/// The rules that prove the sign of one function on a range, by intervals and exact values. A null sign is one that is not
/// shown. Every comparison with a null sign or an undefined interval is false, so those show nothing.
/// </summary>
/// <param name="function">The function.</param>
/// <param name="form">A formula g that is the function, or the function times something positive.</param>
/// <param name="algebra">Holds the function's atoms.</param>
/// <param name="budget">Counts the work.</param>
internal sealed class SignRules(Polynomial function, Formula form, Algebra algebra, WorkBudget budget)
{
    /// <summary>The highest order of a zero that is recognised.</summary>
    private const int MaxOrder = 6;

    /// <summary>g, g′ and so on, as far as they were needed.</summary>
    private readonly List<Formula> derivatives = [form];
    private readonly List<Tape> tapes = [];
    private readonly Dictionary<(Cut Cut, int Order), int?> exactSigns = [];

    public Formula Form => derivatives[0];

    /// <summary>The sign of g at a double, if intervals show that g is not 0 there.</summary>
    public int? At(double place) => SignOf(Enclose(0, place), Strictness.Strict);

    /// <summary>The sign of g, or of a derivative, at a cut. It is 0 only where the value is exactly 0.</summary>
    public int? At(Cut cut, int order = 0)
    {
        Interval value = Enclose(order, cut.Bounds);
        if (!value.Overlaps(0))
            return SignOf(value, Strictness.Strict);
        if (!exactSigns.TryGetValue((cut, order), out int? sign))
        {
            sign = ExactlyAt(cut, order);
            exactSigns[(cut, order)] = sign;
        }

        return sign;
    }

    /// <summary>The sign, 1 or −1, that g or a derivative has on the whole range.</summary>
    public int? On(OpenRange range, Strictness strictness, int order = 0)
    {
        Interval values = Enclose(order, range.Outer);
        if (!values.IsDefined)
            return null;
        if (SignOf(values, strictness) is { } sign)
            return sign;
        if (order == 0 && SignOf(ByMeanValue(range.Outer), strictness) is { } sharper)
            return sharper;

        // Higher derivatives are tried only to get away from a zero at an end.
        int? atStart = At(range.From, order);
        int? atEnd = At(range.To, order);
        bool worthTrying = order == 0 || atStart == 0 || atEnd == 0;
        if (!worthTrying || order == MaxOrder || On(range, strictness, order + 1) is not { } slope)
            return null;

        // A rising function is positive after a start that is at least 0, and negative before an end that is at most 0.
        if (atStart * slope >= 0)
            return slope;
        return atEnd * slope <= 0 ? -slope : null;
    }

    /// <summary>The sign at the start, if g is strictly monotone and ends with the other sign. Then it has one root.</summary>
    public int? BeforeOnlyRoot(OpenRange range)
    {
        int? atStart = At(range.From);
        bool changes = atStart * At(range.To) < 0;
        bool defined = changes && Enclose(0, range.Outer).IsDefined;
        return defined && On(range, Strictness.Strict, order: 1) is not null ? atStart : null;
    }

    private static int? SignOf(Interval values, Strictness strictness)
    {
        bool weak = strictness == Strictness.Weak;
        if (values.Lo > 0 || (weak && values.Lo == 0))
            return 1;
        return values.Hi < 0 || (weak && values.Hi == 0) ? -1 : null;
    }

    /// <summary>g(x) = g(m) + g′(ξ)·(x − m), where g is defined on the box.</summary>
    private Interval ByMeanValue(Interval box) => Enclose(0, box.Midpoint) + (Enclose(1, box) * (box - box.Midpoint));

    private int? ExactlyAt(Cut cut, int order)
    {
        if (order == 0 && cut.Equation.Substituted(function, algebra).IsZero)
            return 0;
        Polynomial value = cut.Equation.ValueOf(derivatives[order], algebra);
        if (algebra.IsZero(value))
            return 0;
        if (value.Number is { } number)
            return number.Sign;

        // Terms may have cancelled, so that intervals now do better. What is left may be too small for a double.
        Formula rest = PolynomialWriter.ToFormula(algebra, value);
        if (ScaledForms.Of(rest, new OpenRange(cut, cut), algebra, budget) is [ScaledForm scaled])
            rest = scaled.Mantissa;
        return SignOf(budget.Evaluate(budget.Compile(rest), cut.Bounds), Strictness.Strict);
    }

    private Interval Enclose(int order, Interval box)
    {
        while (tapes.Count <= order)
        {
            if (derivatives.Count == tapes.Count)
                derivatives.Add(derivatives[^1].Derivative());
            tapes.Add(budget.Compile(derivatives[tapes.Count]));
        }

        return budget.Evaluate(tapes[order], box);
    }
}
