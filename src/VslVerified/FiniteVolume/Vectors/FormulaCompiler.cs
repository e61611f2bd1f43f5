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

    private FormulaCompiler()
    {
    }

    /// <summary>The last instruction yields the value.</summary>
    public static Instruction[] Compile(Formula formula)
    {
        var compiler = new FormulaCompiler();
        Intervals.Interval?[] constants = Tape.Constants(formula.Nodes);
        bool[] needed = Tape.Needed(formula.Nodes, [formula.Root], i => constants[i] is not null);
        var terms = new Term[formula.Nodes.Length];
        foreach ((int i, Node node) in formula.Nodes.Index().Where(node => needed[node.Index]))
        {
            terms[i] = constants[i] is { } value ? new(Term.Constant, value.Midpoint)
                : node.Operation == Operation.Variable ? new(0, 1)
                : compiler.Apply(node.Operation, terms[node.Left], node.Right < 0 ? default : terms[node.Right]);
        }

        compiler.Finish(terms[formula.Root]);
        return [.. compiler.program];
    }

    private Term Apply(Operation operation, Term x, Term y) => operation switch
    {
        Operation.Negate => x with { Factor = -x.Factor },
        Operation.Add => Add(x, y),
        Operation.Subtract => Add(x, y with { Factor = -y.Factor }),
        Operation.Multiply => Multiply(x, y),
        Operation.Divide => Divide(x, y),
        Operation.IntegerPower => IntegerPower(x, (int)y.Factor),
        Operation.Power when y.Factor == 0.5 => Function(Pass.Sqrt, x),
        Operation.Power => Function(Pass.Exp, Multiply(y, Function(Pass.Log, x))),
        Operation.Exp => Function(Pass.Exp, x),
        Operation.Log => Function(Pass.Log, x),
        Operation.Sin => Function(Pass.Sin, x),
        Operation.Cos => Function(Pass.Cos, x),
        Operation.Tanh => Function(Pass.Tanh, x),
        _ => throw new InvalidOperationException($"{operation} has no vector form."),
    };

    private Term Add(Term x, Term y) => x.IsConstant ? Add(y, x)
        : Emit(y.IsConstant ? Pass.Line : Pass.Sum, x.Register, y.IsConstant ? 0 : y.Register, x.Factor, y.Factor);

    private Term Multiply(Term x, Term y)
    {
        int register =
            x.IsConstant ? y.Register : y.IsConstant ? x.Register : Emit(Pass.Product, x.Register, y.Register, 1).Register;
        return Carried(new(register, x.Factor * y.Factor));
    }

    private Term Divide(Term x, Term y)
    {
        int register = y.IsConstant
            ? x.Register
            : Emit(Pass.Quotient, x.IsConstant ? Ones() : x.Register, y.Register, 1).Register;
        return Carried(new(register, x.Factor / y.Factor));
    }

    private Term IntegerPower(Term x, int exponent)
    {
        if (exponent < 0)
            return IntegerPower(Divide(new(Term.Constant, 1), x), -exponent);
        if (exponent <= 1)
            return exponent == 0 ? new(Ones(), 1) : x;

        // In a high power, a factor and its register could leave the range of doubles in opposite directions.
        x = exponent > 2 ? Settled(x) : x;
        Term half = IntegerPower(x, exponent / 2), square = Multiply(half, half);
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

    /// <summary>Puts the last factor into the last pass, and joins a final product with the exponential before it.</summary>
    private void Finish(Term result)
    {
        if (result.IsConstant)
            Emit(Pass.Line, 0, 0, 0, result.Factor);
        else if (result.Register == program.Count && program is [.., { Pass: Pass.Product or Pass.Quotient } last])
            program[^1] = last with { A = result.Factor };
        else if (result.Register != program.Count || result.Factor != 1 || program.Count == 0)
            Emit(Pass.Line, result.Register, 0, result.Factor);

        int before = program.Count - 1;
        if (program is [.., { Pass: Pass.Exp } exp, { Pass: Pass.Product } product] && product.Y == before && product.X != before)
        {
            program.RemoveAt(before);
            program[^1] = new(Pass.ExpProduct, exp.X, product.X, exp.A, product.A);
        }
    }

    /// <summary>A factor times a register, or the factor alone.</summary>
    private readonly record struct Term(int Register, double Factor)
    {
        public const int Constant = -1;

        public bool IsConstant => Register == Constant;
    }
}
