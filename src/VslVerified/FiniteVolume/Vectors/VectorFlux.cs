using System.Numerics;
using System.Runtime.CompilerServices;
using static VslVerified.FiniteVolume.Vectors.VectorMath;

namespace VslVerified.FiniteVolume.Vectors;

/// <summary>
/// Evaluates a function that has one formula on each of several ranges. Neighbouring cells mostly lie in the same range, so a
/// block is cut into runs, and each run takes one formula.
/// </summary>
internal sealed class VectorFlux
{
    private readonly VectorFormula[] formulas;

    /// <summary>Formula n holds above edge n, up to edge n + 1. The outer edges are infinite.</summary>
    private readonly double[] edges;
    private readonly Row single = new(1);

    /// <summary>Each program holds up to its end, and the last one from there on. The ends must not decrease.</summary>
    public VectorFlux(IReadOnlyList<(Instruction[] Program, double End)> ranges)
    {
        Row registers = VectorFormula.RegistersFor(ranges.Max(range => range.Program.Length));
        formulas = [.. ranges.Select(range => new VectorFormula(range.Program, registers))];
        edges = [double.NegativeInfinity, .. ranges.SkipLast(1).Select(range => range.End), double.PositiveInfinity];
    }

    /// <summary>One value.</summary>
    public double At(double x)
    {
        single[0] = x;
        formulas[RangeOf(x)].Evaluate(single.From(0), single.From(0), 1);
        return single[0];
    }

    [MethodImpl(Strip.Kernel)]
    public void Evaluate(Row input, Row output)
    {
        for (int start = 0; start < input.Length; start += Row.BlockFrom(start, input.Length))
            Evaluate(input.From(start), output.From(start), Row.BlockFrom(start, input.Length));
    }

    /// <summary>At most one block. The output must not be the input.</summary>
    [MethodImpl(Strip.Inline)]
    public void Evaluate(Strip input, Strip output, int count)
    {
        if (formulas is [VectorFormula only])
            only.Evaluate(input, output, count);
        else
            EvaluateRuns(input, output, count);
    }

    /// <summary>The first index from this one on whose value is outside a range, or the count.</summary>
    [MethodImpl(Strip.Inline)]
    private static int EndOfRun(Strip input, int index, int count, double above, double upTo)
    {
        while (index + Strip.Width <= count && IsInside(input[index], above, upTo))
            index += Strip.Width;
        while (index < count && input.Value(index) > above && input.Value(index) <= upTo)
            index++;
        return index;
    }

    [MethodImpl(Strip.Inline)]
    private static bool IsInside(Vector<double> values, double above, double upTo) =>
        Vector.GreaterThanAll(values, All(above)) && Vector.LessThanOrEqualAll(values, All(upTo));

    /// <summary>The last vector of a run spills into the next run, which is written after it.</summary>
    [MethodImpl(Strip.Kernel)]
    private void EvaluateRuns(Strip input, Strip output, int count)
    {
        int start = 0;
        while (start < count)
        {
            int range = RangeOf(input.Value(start));
            int end = EndOfRun(input, start + 1, count, edges[range], edges[range + 1]);
            formulas[range].Evaluate(input.From(start), output.From(start), end - start);
            start = end;
        }
    }

    [MethodImpl(Strip.Inline)]
    private int RangeOf(double x) => Sorted.CountBelow(edges.AsSpan(1, formulas.Length - 1), x);
}
