using System.Numerics;
using System.Runtime.CompilerServices;

namespace VslVerified.Intervals;

/// <summary>
/// Intervals with their lower and their upper ends in two arrays, which is how vectors hold them. Both arrays have room for one
/// more vector at the end.
/// </summary>
internal sealed class IntervalArray(int length)
{
    public double[] Lo { get; } = new double[length + IntervalLanes.Count];

    public double[] Hi { get; } = new double[length + IntervalLanes.Count];

    public Interval this[int index]
    {
        get => new(Lo[index], Hi[index]);
        set
        {
            Lo[index] = value.Lo;
            Hi[index] = value.Hi;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public IntervalLanes Load(int start) => new(new Vector<double>(Lo, start), new Vector<double>(Hi, start));

    /// <summary>Stores every lane, so it overwrites what follows where only the first lanes are meant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(int start, IntervalLanes lanes)
    {
        lanes.Lo.CopyTo(Lo, start);
        lanes.Hi.CopyTo(Hi, start);
    }

    /// <summary>Copies the first intervals, with every zero made positive.</summary>
    public void CopyTo(Span<Interval> target)
    {
        for (int i = 0; i < target.Length; i++)
            target[i] = Lo[i] <= Hi[i] ? new(Lo[i] + 0.0, Hi[i] + 0.0) : Interval.Undefined;
    }
}
