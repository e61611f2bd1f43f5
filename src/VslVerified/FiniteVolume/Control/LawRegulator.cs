using VslVerified.FiniteVolume.Transport;
using VslVerified.FiniteVolume.Vectors;
using VslVerified.Formulas;
using VslVerified.Model;

namespace VslVerified.FiniteVolume.Control;

/// <summary>
/// The scenario's law, (15)–(16) or (20), on the current cell averages. With sections, f and ρ* are those of each section, while
/// the integral, the minimum and the sup norm run over the whole road.
/// </summary>
internal sealed class LawRegulator : IRegulator
{
    private readonly SectionLaw[] sections;
    private readonly bool freeInlet;

    /// <summary>k of (15), or σ of (20).</summary>
    private readonly double gain;
    private readonly double gamma;

    /// <summary>f(ρ*) at the inlet.</summary>
    private readonly double nominalFlow;

    public LawRegulator(Scenario scenario, Grid grid, ControlSites sites, Diagram[] diagrams, double? imposedInlet)
    {
        Sites = sites;
        bool smooth = scenario.InitialProfile.Pieces.WeakestJoin == Join.Smooth;
        sections =
            [.. grid.Sections.Select((section, i) => new SectionLaw(section, sites, smooth, i == 0 ? imposedInlet : null))];
        nominalFlow = diagrams[0].Flow.At(scenario.Layout[0].SetPoint.Approximate());
        if (scenario.Law is FixedInletLaw law)
        {
            gain = law.Sigma.Approximate();
            gamma = law.Gamma.Approximate();

            // σ may be so large that the loop is faster than any wave. The step must still shrink with the cells.
            double rate = gain + grid.Sections.Sum(section => gamma * section.Width * section.Cells);
            LongestStep = Math.Min(0.25, 16.0 / grid.OutputCells) / rate;
        }
        else
        {
            freeInlet = true;
            gain = ((FreeInletLaw)scenario.Law).Gain.Approximate();
            LongestStep = double.PositiveInfinity;
        }
    }

    public ControlSites Sites { get; }

    public double LongestStep { get; }

    public (double Least, double Greatest) Ask(double time, Traffic[] traffic, Row[] control)
    {
        double excess = 0;
        for (int i = 0; i < sections.Length; i++)
            excess = sections[i].Read(traffic[i], excess);
        return freeInlet ? FreeInlet(control) : FixedInlet(traffic, control);
    }

    /// <summary>(16): u is the least f·M over the f·M at hand, with M of (15). Working with 1/(f·M) saves a division.</summary>
    private (double Least, double Greatest) FreeInlet(Row[] control)
    {
        double least = double.PositiveInfinity;
        double greatest = double.NegativeInfinity;
        double summit = double.NegativeInfinity;
        for (int i = 0; i < sections.Length; i++)
        {
            (double Least, double Greatest) range = sections[i].InverseWeightedFlow(gain, control[i]);
            least = Math.Min(least, range.Least);
            greatest = Math.Max(greatest, range.Greatest);
            summit = Math.Max(summit, sections[i].Summit(control[i], range.Greatest, sign: 1));
        }

        double bottleneck = 1 / summit;
        foreach (Row row in control)
            row.Multiply(bottleneck);
        return (bottleneck * least, bottleneck * greatest);
    }

    /// <summary>(20).</summary>
    private (double Least, double Greatest) FixedInlet(Traffic[] traffic, Row[] control)
    {
        double supNorm = double.NegativeInfinity;
        for (int i = 0; i < sections.Length; i++)
            supNorm = Math.Max(supNorm, sections[i].SupNorm(traffic[i]));

        double least = double.PositiveInfinity;
        double greatest = double.NegativeInfinity;
        for (int i = 0; i < sections.Length; i++)
        {
            (double Least, double Greatest) range = sections[i].FixedInlet(nominalFlow, gain, gamma, supNorm, control[i]);
            least = Math.Min(least, range.Least);
            greatest = Math.Max(greatest, range.Greatest);
        }

        return (least, greatest);
    }
}
