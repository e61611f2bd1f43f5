using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Claims.Trusted;

/// <summary>
/// c of (17) under (16): k times the least flow, divided by 1 + k times the greatest excess of vehicles. On a road of the paper's
/// kind those are as in (30), and c is <c>free_rate</c>. On any other they are taken over the densities and the excesses that
/// occur, and c is <c>corridor_free_rate</c>.
/// </summary>
internal sealed class FreeInletRate
{
    private readonly Interval leastFlow;
    private readonly Interval greatestExcess;

    public FreeInletRate(RoadFacts road)
    {
        if (road.IsPapersKind)
        {
            leastFlow = road.LeastFlowUpToMaxDensity;
            greatestExcess = road.Length * (road.TopDensity - road.First.SetPoint);
            return;
        }

        leastFlow = road.Sections.Select(LeastFlowThatOccurs).Aggregate(Enclosure.Min);
        Pieces pieces = road.InitialProfile.Pieces;
        greatestExcess = Extremum.Maximum(Excess, pieces.Count, tolerance: 1e-11, cost: 4 * road.CostOfPlace).Value;

        (Interval, Interval) Excess(int piece, Interval part)
        {
            ProfileSample<Interval> sample = road.InitialProfile.Over(piece, part);
            return (sample.Excess, (sample.Density.Value - sample.Section.SetPointBounds) * pieces.Width(piece));
        }
    }

    public Interval For(FreeInletLaw law)
    {
        Interval gain = law.Gain.Enclose();
        return Interval.NonNegative.Within(gain * leastFlow / (1 + (gain * greatestExcess)));
    }

    private static Interval LeastFlowThatOccurs(SectionFacts section) =>
        section.Shape.LeastFlow(Enclosure.Min(section.Lowest, section.SetPoint), Interval.Max(section.Highest, section.SetPoint));
}
