namespace VslVerified.Certificates;

/// <summary>Evaluates terms on models of one order, as <c>proofs/Certificates/Expressions.v</c> does.</summary>
internal readonly struct TaylorEvaluator<TArithmetic, T>(TArithmetic models, int order)
    where TArithmetic : struct, ITaylorArithmetic<T>
{
    /// <summary>The result is undefined once the budget is spent.</summary>
    public T Evaluate(Term term, params ReadOnlySpan<T> inputs)
    {
        if (models.Budget.IsSpent)
            return models.Constant(PaddedInterval.Undefined);
        return term.Kind switch
        {
            TermKind.Input => inputs[term.Integer],
            TermKind.Number or TermKind.Pi => models.Constant(term.Bounds),
            TermKind.Call => Evaluate(term[0], Evaluate(term[1], inputs)),
            TermKind.IfLess => IfLess(term, inputs),
            _ when term.Operands.Length == 1 => Apply(term, Evaluate(term[0], inputs)),
            _ => Apply(term.Kind, Evaluate(term[0], inputs), Evaluate(term[1], inputs)),
        };
    }

    /// <summary>A polynomial with interval coefficients, at a model.</summary>
    public T Horner(PaddedInterval[] terms, T argument)
    {
        T sum = models.Constant(terms[^1]);
        for (int i = terms.Length - 2; i >= 0; i--)
            sum = models.Add(models.Constant(terms[i]), models.Times(order, argument, sum));
        return sum;
    }

    private T Apply(Term term, T a) => term.Kind switch
    {
        TermKind.Negate => Negate(a),
        TermKind.IntegerPower => Raise(a, term.Integer),
        TermKind.Power => Compose(ElementaryFunction.Power(term.Bounds), a),
        TermKind.Exp => Compose(ElementaryFunction.Exp, a),
        TermKind.Log => Compose(ElementaryFunction.Log, a),
        TermKind.Sin => Compose(ElementaryFunction.Sin, a),
        TermKind.Cos => Compose(ElementaryFunction.Cos, a),
        TermKind.Tanh => Tanh(a),
        TermKind.Abs => Max(a, Negate(a)),
        _ => throw new ArgumentOutOfRangeException(nameof(term)),
    };

    private T Apply(TermKind kind, T a, T b) => kind switch
    {
        TermKind.Add => models.Add(a, b),
        TermKind.Subtract => Subtract(a, b),
        TermKind.Multiply => models.Times(order, a, b),
        TermKind.Divide => models.Times(order, a, Compose(ElementaryFunction.Inverse, b)),
        TermKind.Min => Min(a, b),
        TermKind.Max => Max(a, b),
        _ => throw new ArgumentOutOfRangeException(nameof(kind)),
    };

    private T Negate(T a) => models.Scale(-1, a);

    private T Subtract(T a, T b) => models.Add(a, Negate(b));

    private T Raise(T a, int exponent)
    {
        T power = exponent == 0 ? models.Constant(1) : a;
        for (int i = 1; i < exponent; i++)
            power = models.Times(order, a, power);
        return power;
    }

    /// <summary>tanh a = 1 − 2/(1 + exp 2a).</summary>
    private T Tanh(T a)
    {
        T one = models.Constant(1);
        T growth = Compose(ElementaryFunction.Exp, models.Scale(2, a));
        return models.Add(one, models.Scale(-2, Compose(ElementaryFunction.Inverse, models.Add(one, growth))));
    }

    /// <summary>The operand that is mostly the lower, less whatever the other may be below it.</summary>
    private T Min(T a, T b)
    {
        PaddedInterval lead = models.Range(Subtract(b, a));
        return lead.Middle >= 0
            ? models.Add(a, models.Constant(new(Math.Min(lead.Lo, 0), 0)))
            : models.Add(b, models.Constant(new(Math.Min(-lead.Hi, 0), 0)));
    }

    private T Max(T a, T b) => Negate(Min(Negate(a), Negate(b)));

    /// <summary>The case that holds or, if that is not decided, anything between the two.</summary>
    private T IfLess(Term term, ReadOnlySpan<T> inputs)
    {
        PaddedInterval lead = models.Range(Subtract(Evaluate(term[1], inputs), Evaluate(term[0], inputs)));
        if (lead.Lo > 0)
            return Evaluate(term[2], inputs);
        if (lead.Hi <= 0)
            return Evaluate(term[3], inputs);
        T first = Evaluate(term[2], inputs);
        PaddedInterval gap = models.Range(Subtract(Evaluate(term[3], inputs), first));
        return models.Add(first, models.Constant(PaddedInterval.Hull(0, gap)));
    }

    /// <summary>Taylor's polynomial with its remainder, or the image of the range where that is narrower.</summary>
    private T Compose(ElementaryFunction function, T a)
    {
        models.Budget.Spend(WorkBudget.FunctionCost * (1 + order));
        PaddedInterval range = models.Range(a);
        PaddedInterval image = function.Image(range);
        if (order == 0)
            return models.Constant(image);

        PaddedInterval centre = models.Centre(a);
        PaddedInterval lastDerivative = function.Derivatives(PaddedInterval.Hull(range, centre))(order);
        double radius = (range - centre).Size;
        double remainder = lastDerivative.Size;
        Span<PaddedInterval> inverseFactorials = stackalloc PaddedInterval[order + 1];
        inverseFactorials[0] = 1;
        for (int k = 1; k <= order; k++)
        {
            remainder = remainder * radius / k;
            inverseFactorials[k] = (inverseFactorials[k - 1] / k).Rounded();
        }

        // An undefined derivative makes the remainder NaN, and the image is taken then too.
        if (!(remainder < image.Width))
            return models.Constant(image);

        Func<int, PaddedInterval> derivatives = function.Derivatives(centre);
        T offset = models.Add(a, models.Constant(-centre));
        T sum = models.Constant(lastDerivative * inverseFactorials[order]);
        for (int k = order - 1; k >= 0; k--)
            sum = models.Add(models.Constant(derivatives(k) * inverseFactorials[k]), models.Times(order, offset, sum));
        return sum;
    }
}
