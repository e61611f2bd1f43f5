using VslVerified.Formulas;
using VslVerified.Intervals;

namespace VslVerified.Model;

/// <summary>
/// f at many densities, a vector at a time, with the ends that <see cref="Flux.At(Interval)"/> gives. It keeps its registers
/// between calls, so each thread needs its own.
/// </summary>
internal sealed class FluxLanes
{
    private IntervalLanes[] registers = [];

    /// <summary>f in every lane. Lanes that are not all in one branch are done one by one.</summary>
    public IntervalLanes At(Flux flux, IntervalLanes densities)
    {
        FluxBranch? branch = flux.IsOneFormula ? flux.Branches[0] : flux.BranchHolding(HullOfLanes(densities));
        if (branch is null)
            return LaneByLane(flux, densities);
        Tape tape = branch.Formula.Tape(0);
        if (registers.Length < tape.Steps.Length)
            registers = new IntervalLanes[tape.Steps.Length];
        tape.Run([densities], registers);
        return registers[tape.Outputs[0]];
    }

    /// <summary>Replaces each density by f there.</summary>
    public void Apply(Flux flux, Span<Interval> values)
    {
        for (; values.Length >= IntervalLanes.Count; values = values[IntervalLanes.Count..])
            At(flux, IntervalLanes.Load(values)).CopyTo(values[..IntervalLanes.Count]);
        foreach (ref Interval value in values)
            value = flux.At(value);
    }

    private static IntervalLanes LaneByLane(Flux flux, IntervalLanes densities) =>
        IntervalLanes.Of(lane => flux.At(densities[lane]));

    private static Interval HullOfLanes(IntervalLanes lanes)
    {
        Interval hull = lanes[0];
        for (int lane = 1; lane < IntervalLanes.Count; lane++)
            hull = Interval.Hull(hull, lanes[lane]);
        return hull;
    }
}
