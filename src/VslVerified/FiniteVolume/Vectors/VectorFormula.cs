using System.Numerics;
using System.Runtime.CompilerServices;
using static VslVerified.FiniteVolume.Vectors.VectorMath;
using Lanes = System.Numerics.Vector<double>;

namespace VslVerified.FiniteVolume.Vectors;

/// <summary>
/// Evaluates a formula in one variable a block at a time, so that choosing each operation costs next to nothing.
/// </summary>
/// <param name="program">The passes, from <see cref="FormulaCompiler"/>.</param>
/// <param name="registers">Room for the intermediate results. Formulas may share it.</param>
internal sealed class VectorFormula(Instruction[] program, Row registers)
{
    /// <summary>Room for programs of up to this many passes.</summary>
    public static Row RegistersFor(int passes) => new(passes * Row.LongestBlock);

    /// <summary>At most one block. The output must not be the input, except for a single value.</summary>
    [MethodImpl(Strip.Kernel)]
    public void Evaluate(Strip input, Strip output, int count)
    {
        for (int n = 0; n < program.Length; n++)
        {
            ref readonly Instruction step = ref program[n];
            Strip x = step.X == 0 ? input : registers.From(step.X * Row.LongestBlock);
            Strip y = step.Y == 0 ? input : registers.From(step.Y * Row.LongestBlock);
            Strip result = n + 1 == program.Length ? output : registers.From((n + 1) * Row.LongestBlock);
            switch (step.Pass)
            {
                case Pass.Line: Sweep<Line>(step, x, y, result, count); break;
                case Pass.Sum: Sweep<Sum>(step, x, y, result, count); break;
                case Pass.Product: Sweep<Product>(step, x, y, result, count); break;
                case Pass.Quotient: Sweep<Quotient>(step, x, y, result, count); break;
                case Pass.Exp when NearbyExp.TrySweep(step.A, x, 1, y, timesY: false, result, count): break;
                case Pass.ExpProduct when NearbyExp.TrySweep(step.A, x, step.B, y, timesY: true, result, count): break;
                case Pass.Exp: Sweep<Exponential>(step, x, y, result, count); break;
                case Pass.ExpProduct: Sweep<ExpProduct>(step, x, y, result, count); break;
                case Pass.Ramp: Sweep<Ramp>(step, x, y, result, count); break;
                case Pass.Log: Sweep<Logarithm>(step, x, y, result, count); break;
                case Pass.Sqrt: Sweep<Root>(step, x, y, result, count); break;
                case Pass.Sin: Sweep<Sine>(step, x, y, result, count); break;
                case Pass.Cos: Sweep<Cosine>(step, x, y, result, count); break;
                default: Sweep<HyperbolicTangent>(step, x, y, result, count); break;
            }
        }
    }

    [MethodImpl(Strip.Kernel)]
    private static void Sweep<T>(in Instruction step, Strip x, Strip y, Strip result, nint count)
        where T : struct, IPass
    {
        Lanes a = All(step.A), b = All(step.B);
        for (nint i = 0; i < count; i += Strip.Width)
            result[i] = T.Of(x[i], y[i], a, b);
    }

    private interface IPass
    {
        static abstract Lanes Of(Lanes x, Lanes y, Lanes a, Lanes b);
    }

    private readonly struct Line : IPass
    {
        public static Lanes Of(Lanes x, Lanes y, Lanes a, Lanes b) => Fma(a, x, b);
    }

    private readonly struct Sum : IPass
    {
        [MethodImpl(Strip.Inline)]
        public static Lanes Of(Lanes x, Lanes y, Lanes a, Lanes b) => Fma(a, x, b * y);
    }

    private readonly struct Product : IPass
    {
        public static Lanes Of(Lanes x, Lanes y, Lanes a, Lanes b) => a * x * y;
    }

    private readonly struct Quotient : IPass
    {
        public static Lanes Of(Lanes x, Lanes y, Lanes a, Lanes b) => a * x / y;
    }

    private readonly struct Exponential : IPass
    {
        public static Lanes Of(Lanes x, Lanes y, Lanes a, Lanes b) => Exp(a * x);
    }

    private readonly struct ExpProduct : IPass
    {
        [MethodImpl(Strip.Inline)]
        public static Lanes Of(Lanes x, Lanes y, Lanes a, Lanes b) => b * y * Exp(a * x);
    }

    private readonly struct Ramp : IPass
    {
        public static Lanes Of(Lanes x, Lanes y, Lanes a, Lanes b) => Vector.Max(a * x, Lanes.Zero);
    }

    private readonly struct Logarithm : IPass
    {
        public static Lanes Of(Lanes x, Lanes y, Lanes a, Lanes b) => Log(a * x);
    }

    private readonly struct Root : IPass
    {
        public static Lanes Of(Lanes x, Lanes y, Lanes a, Lanes b) => Vector.SquareRoot(a * x);
    }

    private readonly struct Sine : IPass
    {
        public static Lanes Of(Lanes x, Lanes y, Lanes a, Lanes b) => Sin(a * x, turns: 0);
    }

    private readonly struct Cosine : IPass
    {
        public static Lanes Of(Lanes x, Lanes y, Lanes a, Lanes b) => Sin(a * x, turns: 1);
    }

    private readonly struct HyperbolicTangent : IPass
    {
        public static Lanes Of(Lanes x, Lanes y, Lanes a, Lanes b) => Tanh(a * x);
    }
}
