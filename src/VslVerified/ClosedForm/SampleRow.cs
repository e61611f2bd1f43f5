using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.ClosedForm;

/// <summary>
/// The profile at a list of positions, arranged so that many are evaluated at once. It gives the bounds that
/// <see cref="RoadState"/> gives point by point.
/// </summary>
internal sealed class SampleRow(Scenario scenario, ProfileSample<Interval>[] samples)
{
    private readonly Batch[] batches = [.. Batches(samples)];

    /// <summary>Fills each span with one row for each road. The flow is left out if its span is empty.</summary>
    public void Evaluate(ReadOnlySpan<RoadState> roads, Span<Interval> density, Span<Interval> control, Span<Interval> flow)
    {
        var flux = new FluxLanes();
        for (int i = 0; i < roads.Length; i++)
        {
            foreach (ref readonly Batch batch in batches.AsSpan())
            {
                IntervalLanes rho = roads[i].Density(batch.Samples);
                IntervalLanes prescribed = roads[i].Flow(batch.Samples);
                IntervalLanes unlimited = flux.At(batch.Samples.Section.Flux, rho);
                int start = (i * samples.Length) + batch.Start;
                rho.CopyTo(density.Slice(start, batch.Count));
                scenario.Law.Control(prescribed, unlimited).CopyTo(control.Slice(start, batch.Count));
                if (!flow.IsEmpty)
                    prescribed.CopyTo(flow.Slice(start, batch.Count));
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
            yield return new Batch(start, count, Gather(samples[start..(start + count)]));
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
    private readonly struct Batch(int start, int count, ProfileSample<IntervalLanes> samples)
    {
        public readonly int Start = start;
        public readonly int Count = count;
        public readonly ProfileSample<IntervalLanes> Samples = samples;
    }
}
