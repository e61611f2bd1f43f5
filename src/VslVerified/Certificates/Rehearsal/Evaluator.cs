using VslVerified.Formulas;

namespace VslVerified.Certificates;

/// <summary>Evaluates formulas on models of one order, as <c>proofs/Certificates/Expressions.v</c> does.</summary>
internal readonly struct Evaluator<TModels, T>(TModels models, int order)
    where TModels : struct, IModels<T>
{
    public T Evaluate(Expression formula, params ReadOnlySpan<T> inputs) => EveryStep(formula, inputs)[^1];

    public T[] EveryStep(Expression formula, params ReadOnlySpan<T> inputs)
    {
        var values = new T[formula.Steps.Length];
        for (int i = 0; i < values.Length; i++)
        {
            (Node node, Box constant) = formula.Steps[i];
            values[i] = node.Operation switch
            {
                Operation.Number or Operation.Pi => models.Lift(constant),
                Operation.Variable => inputs[node.Integer],
                Operation.IntegerPower => Raise(values[node.Left], formula.Steps[node.Right].Node.Integer),
                Operation.Power when formula.Steps[node.Right] is ({ Operation: Operation.Number }, Box p) =>
                    Power(values[node.Left], p),
                _ => Apply(node.Operation, values[node.Left], values[Math.Max(0, node.Right)]),
            };
        }

        return values;
    }

    public T Horner(T argument, Box[] terms)
    {
        T sum = models.Lift(terms[^1]);
        for (int i = terms.Length - 2; i >= 0; i--)
            sum = models.Add(models.Lift(terms[i]), models.Times(order, argument, sum));
        return sum;
    }

    /// <summary>The k-th derivative of a function g with g′ = p·g/x.</summary>
    private static Func<int, Box> Falling(Box exponent, Box value, Box inverse) => k =>
    {
        Box derivative = value;
        for (int i = 0; i < k; i++)
            derivative = (exponent - i) * derivative * inverse;
        return derivative;
    };

    private static Func<int, Box> Turning(Box value, Box slope) =>
        k => (k % 4) switch { 0 => value, 1 => slope, 2 => -value, _ => -slope };

    private T Apply(Operation operation, T a, T b) => operation switch
    {
        Operation.Negate => models.Scale(-1, a),
        Operation.Add => models.Add(a, b),
        Operation.Subtract => models.Add(a, models.Scale(-1, b)),
        Operation.Multiply => models.Times(order, a, b),
        Operation.Divide => models.Times(order, a, Inverse(b)),
        Operation.Power => Exp(models.Times(order, b, Apply(Operation.Log, a, b))),
        Operation.Exp => Exp(a),
        Operation.Log => Compose(a, Box.Log, x => k => k == 0 ? Box.Log(x) : Falling(-1, Box.Inverse(x), Box.Inverse(x))(k - 1)),
        Operation.Sin => Compose(a, Box.Sin, x => Turning(Box.Sin(x), Box.Cos(x))),
        Operation.Cos => Compose(a, Box.Cos, x => Turning(Box.Cos(x), -Box.Sin(x))),
        _ => models.Add(models.Lift(1), models.Scale(-2, Inverse(models.Add(models.Lift(1), Exp(models.Scale(2, a)))))),
    };

    private T Raise(T a, int exponent)
    {
        T power = exponent == 0 ? models.Lift(1) : a;
        for (int i = 1; i < Math.Abs(exponent); i++)
            power = models.Times(order, a, power);
        return exponent < 0 ? Inverse(power) : power;
    }

    private T Exp(T a) => Compose(a, Box.Exp, x =>
    {
        Box value = Box.Exp(x);
        return _ => value;
    });

    private T Inverse(T a) => Compose(a, Box.Inverse, x => Falling(-1, Box.Inverse(x), Box.Inverse(x)));

    private T Power(T a, Box exponent) =>
        Compose(
            a, x => Box.Power(x, exponent),
            x => Falling(exponent, x.Lo > 0 ? Box.Power(x, exponent) : Box.Anything, Box.Inverse(x)));

    /// <summary>Taylor's polynomial, or the image of the range. Where a derivative is undefined, so is the remainder.</summary>
    private T Compose(T a, Func<Box, Box> image, Func<Box, Func<int, Box>> derivatives)
    {
        Box range = models.Range(a), whole = image(range);
        if (order == 0)
            return models.Lift(whole);
        Box centre = models.Centre(a), far = derivatives(Box.Hull(range, centre))(order);
        double remainder = far.Size, radius = (range - centre).Size;
        Span<Box> weights = stackalloc Box[order + 1];
        weights[0] = 1;
        for (int k = 1; k <= order; k++)
            (remainder, weights[k]) = (remainder * radius / k, weights[k - 1] / k * 1);
        if (!(remainder < whole.Width))
            return models.Lift(whole);

        Func<int, Box> near = derivatives(centre);
        T offset = models.Add(a, models.Lift(-centre)), sum = models.Lift(far * weights[order]);
        for (int k = order - 1; k >= 0; k--)
            sum = models.Add(models.Lift(near(k) * weights[k]), models.Times(order, offset, sum));
        return sum;
    }
}
