using VslVerified.Formulas;

namespace VslVerified.FiniteVolume.Vectors;

/// <summary>What one pass over a block computes, from the registers x and y and the constants a and b.</summary>
internal enum Pass
{
    /// <summary>a·x + b.</summary>
    Line,

    /// <summary>a·x + b·y.</summary>
    Sum,

    /// <summary>a·x·y.</summary>
    Product,

    /// <summary>a·x/y.</summary>
    Quotient,

    /// <summary>exp(a·x).</summary>
    Exp,

    /// <summary>b·y·exp(a·x), the form of most fundamental diagrams.</summary>
    ExpProduct,

    /// <summary>max(a·x, 0).</summary>
    Ramp,
    Log,
    Sqrt,
    Sin,
    Cos,
    Tanh,
}

/// <summary>Register 0 is the input, and instruction n fills register n + 1. A function's argument is a·x.</summary>
internal readonly record struct Instruction(Pass Pass, int X, int Y, double A, double B);

/// <summary>
/// Turns a formula in one variable into passes. Constant factors cost no pass: they are carried to the next one.
/// </summary>
internal sealed class FormulaCompiler
{
    private readonly List<Instruction> program = [];

    /// <summary>Whether the base of some power is known to be at least 0, though it may round to less.</summary>
    private readonly bool clampsPowers;

    private FormulaCompiler(Tape tape)
    {
        foreach (Tape.Step step in tape.Steps)
            clampsPowers |= step.IsClamped;
    }

    /// <summary>The last instruction yields the value.</summary>
    public static Instruction[] Compile(Tape tape)
    {
        var compiler = new FormulaCompiler(tape);
        compiler.Finish(tape.Walk(
            constant: value => new Term(Term.Constant, value.Midpoint),
            variable: _ => new Term(Register: 0, Factor: 1),
            apply: (operation, x, y, _) => compiler.Apply(operation, x, y)));
        return [.. compiler.program];
    }

    /// <summary>A line through the origin.</summary>
    public static Instruction[] Line(double slope) => [new(Pass.Line, 0, 0, slope, 0)];

    private Term Apply(Operation operation, Term x, Term y) => operation switch
    {
        Operation.Negate => x with { Factor = -x.Factor },
        Operation.Add => Add(x, y),
        Operation.Subtract => Add(x, y with { Factor = -y.Factor }),
        Operation.Multiply => Multiply(x, y),
        Operation.Divide => Divide(x, y),
        Operation.IntegerPower => IntegerPower(x, (int)y.Factor),
        Operation.Power => Power(clampsPowers ? Function(Pass.Ramp, x) : x, y),
        Operation.Exp => Function(Pass.Exp, x),
        Operation.Log => Function(Pass.Log, x),
        Operation.Sin => Function(Pass.Sin, x),
        Operation.Cos => Function(Pass.Cos, x),
        Operation.Tanh => Function(Pass.Tanh, x),
        _ => throw new InvalidOperationException($"{operation} has no vector form."),
    };

    private Term Add(Term x, Term y)
    {
        if (x.IsConstant)
            return Emit(Pass.Line, y.Register, 0, y.Factor, x.Factor);
        if (y.IsConstant)
            return Emit(Pass.Line, x.Register, 0, x.Factor, y.Factor);
        return Emit(Pass.Sum, x.Register, y.Register, x.Factor, y.Factor);
    }

    private Term Multiply(Term x, Term y)
    {
        double factor = x.Factor * y.Factor;
        if (x.IsConstant)
            return Carried(new(y.Register, factor));
        if (y.IsConstant)
            return Carried(new(x.Register, factor));
        return Carried(Emit(Pass.Product, x.Register, y.Register, 1) with { Factor = factor });
    }

    private Term Divide(Term x, Term y)
    {
        double factor = x.Factor / y.Factor;
        if (y.IsConstant)
            return Carried(new(x.Register, factor));
        int dividend = x.IsConstant ? Ones() : x.Register;
        return Carried(Emit(Pass.Quotient, dividend, y.Register, 1) with { Factor = factor });
    }

    private Term Power(Term x, Term exponent) => exponent.Factor == 0.5
        ? Function(Pass.Sqrt, x)
        : Function(Pass.Exp, Multiply(exponent, Function(Pass.Log, x)));

    private Term IntegerPower(Term x, int exponent)
    {
        if (exponent < 0)
            return IntegerPower(Divide(new(Term.Constant, 1), x), -exponent);
        if (exponent <= 1)
            return exponent == 0 ? new(Ones(), 1) : x;

        // In a high power, a factor and its register could leave the range of doubles in opposite directions.
        x = exponent > 2 ? Settled(x) : x;
        Term half = IntegerPower(x, exponent / 2);
        Term square = Multiply(half, half);
        return exponent % 2 == 0 ? square : Multiply(square, x);
    }

    private Term Function(Pass pass, Term x) => Emit(pass, x.Register, 0, x.Factor);

    private int Ones() => Emit(Pass.Line, 0, 0, 0, 1).Register;

    private Term Carried(Term x) => Math.Abs(x.Factor) is > 1e-30 and < 1e30 ? x : Settled(x);

    private Term Settled(Term x) => x.Factor == 1 ? x : Emit(Pass.Line, x.Register, 0, x.Factor);

    private Term Emit(Pass pass, int x, int y, double a, double b = 0)
    {
        program.Add(new(pass, x, y, a, b));
        return new(program.Count, 1);
    }

    /// <summary>Makes the last pass yield the result, with its factor.</summary>
    private void Finish(Term result)
    {
        bool isLastPass = program.Count > 0 && result.Register == program.Count;
        if (result.IsConstant)
            Emit(Pass.Line, 0, 0, 0, result.Factor);
        else if (isLastPass && program[^1].Pass is Pass.Product or Pass.Quotient)
            program[^1] = program[^1] with { A = result.Factor };
        else if (!isLastPass || result.Factor != 1)
            Emit(Pass.Line, result.Register, 0, result.Factor);
        JoinFinalExponential();
    }

    /// <summary>A final product with the exponential before it becomes one pass.</summary>
    private void JoinFinalExponential()
    {
        if (program is not [.., { Pass: Pass.Exp } exp, { Pass: Pass.Product } product])
            return;
        int registerOfExp = program.Count - 1;
        if (product.Y != registerOfExp || product.X == registerOfExp)
            return;
        program.RemoveAt(program.Count - 1);
        program[^1] = new(Pass.ExpProduct, exp.X, product.X, exp.A, product.A);
    }

    /// <summary>A factor times a register, or the factor alone.</summary>
    private readonly record struct Term(int Register, double Factor)
    {
        public const int Constant = -1;

        public bool IsConstant => Register == Constant;
    }
}
