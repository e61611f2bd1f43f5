using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.ClosedForm;

/// <summary>
/// The profile at a list of positions, arranged so that many are evaluated at once. It gives the bounds that
/// <see cref="RoadState"/> gives point by point.
/// </summary>
internal sealed class SampleRow(Scenario scenario, ProfileSample<Interval>[] samples)
{
    /// <summary>Each step is taken for this many batches in a row, since the processor can overlap those.</summary>
    private const int Group = 16;

    private readonly Batch[] batches = [.. Batches(samples)];

    /// <summary>Fills each array with one row for each road.</summary>
    public void Evaluate(ReadOnlySpan<RoadState> roads, IntervalArray density, IntervalArray control, IntervalArray flow)
    {
        var flux = new FluxLanes();
        Span<IntervalLanes> densities = stackalloc IntervalLanes[Group];
        Span<IntervalLanes> flows = stackalloc IntervalLanes[Group];
        Span<IntervalLanes> unlimited = stackalloc IntervalLanes[Group];
        for (int row = 0; row < roads.Length; row++)
        {
            for (int first = 0; first < batches.Length; first += Group)
            {
                ReadOnlySpan<Batch> group = batches.AsSpan(first, Math.Min(Group, batches.Length - first));
                for (int i = 0; i < group.Length; i++)
                    densities[i] = roads[row].Density(group[i].Samples);
                for (int i = 0; i < group.Length; i++)
                    flows[i] = roads[row].Flow(group[i].Samples);
                for (int i = 0; i < group.Length; i++)
                    unlimited[i] = flux.At(group[i].Section.Flux, densities[i]);
                for (int i = 0; i < group.Length; i++)
                {
                    int start = (row * samples.Length) + group[i].Start;
                    density.Store(start, densities[i]);
                    flow.Store(start, flows[i]);
                    control.Store(start, scenario.Law.Control(flows[i], unlimited[i]));
                }
            }
        }
    }

    private static IEnumerable<Batch> Batches(ProfileSample<Interval>[] samples)
    {
        for (int start = 0, count; start < samples.Length; start += count)
        {
            int most = Math.Min(IntervalLanes.Count, samples.Length - start);
            count = 1;
            while (count < most && samples[start + count].Section == samples[start].Section)
                count++;
            yield return new Batch(start, Gather(samples[start..(start + count)]));
        }
    }

    /// <summary>Lanes beyond the last sample repeat it.</summary>
    private static ProfileSample<IntervalLanes> Gather(ProfileSample<Interval>[] samples)
    {
        Jet<IntervalLanes> density = new(Lanes(sample => sample.Density.Value), default, default);
        return new(Lanes(sample => sample.Position), density, Lanes(sample => sample.Excess), samples[0].Section);

        IntervalLanes Lanes(Func<ProfileSample<Interval>, Interval> part) =>
            IntervalLanes.Of(lane => part(samples[Math.Min(lane, samples.Length - 1)]));
    }

    /// <summary>Consecutive samples of one section, as many as a vector holds. Fields are read without a copy.</summary>
    private readonly struct Batch(int start, ProfileSample<IntervalLanes> samples)
    {
        public readonly int Start = start;
        public readonly RoadSection Section = samples.Section;
        public readonly ProfileSample<IntervalLanes> Samples = samples;
    }
}
