using VslVerified.Formulas;
using VslVerified.Intervals;

namespace VslVerified.Model;

/// <summary>A + B·d + C·d² + D·d³, where d is the distance from a point of a table.</summary>
internal readonly record struct Cubic(Rational A, Rational B, Rational C, Rational D)
{
    public Rational At(Rational distance) => A + (distance * (B + (distance * (C + (distance * D)))));

    /// <summary>The same function, with d counted from this distance on.</summary>
    public Cubic From(Rational distance)
    {
        Rational slope = B + (distance * ((2 * C) + (3 * D * distance)));
        return new Cubic(At(distance), slope, C + (3 * D * distance), D);
    }

    /// <summary>The function as a formula in the variable start + d.</summary>
    public Formula ToFormula(Rational start)
    {
        var builder = new FormulaBuilder();
        int distance = builder.Apply(Operation.Subtract, builder.Variable(0), builder.Number(start));
        Rational[] coefficients = [.. new[] { D, C, B }.SkipWhile(coefficient => coefficient.Sign == 0), A];
        int sum = builder.Number(coefficients[0]);
        foreach (Rational coefficient in coefficients.Skip(1))
            sum = builder.Apply(Operation.Add, builder.Number(coefficient), builder.Apply(Operation.Multiply, distance, sum));
        return new Formula([.. builder.Nodes], sum);
    }
}
