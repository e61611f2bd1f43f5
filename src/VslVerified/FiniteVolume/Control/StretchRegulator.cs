using VslVerified.FiniteVolume.Transport;
using VslVerified.FiniteVolume.Vectors;
using VslVerified.Intervals;

namespace VslVerified.FiniteVolume.Control;

/// <summary>Shows a controller only the mean density on each stretch, and gives each cell the u of its stretch.</summary>
internal sealed class StretchRegulator(ISignController controller, CellRun[][] stretches, Rational hold) : IRegulator
{
    private readonly double[] means = new double[stretches.Length];
    private readonly double[] levels = new double[stretches.Length];
    private long calls;

    public ControlSites Sites => ControlSites.Cells;

    /// <summary>A step within the CFL limit already has the k D₀ Δt ≤ 1 of the cell law, and other controllers hold.</summary>
    public double LongestStep => double.PositiveInfinity;

    public double? InletMeter { get; private set; }

    public (double Least, double Greatest) Ask(double time, Traffic[] traffic, Row[] control)
    {
        for (int sign = 0; sign < stretches.Length; sign++)
            means[sign] = Traffic.WithoutVacuum(MeanDensity(stretches[sign], traffic));
        Array.Fill(levels, 1);
        InletMeter = controller.Control(TimeOfCall(time), means, levels);
        calls++;
        if (InletMeter is double.NaN or < 0)
            throw new SimulationException(time, "the controller gives the inlet a share that is not a number from 0 on");
        for (int sign = 0; sign < stretches.Length; sign++)
        {
            foreach (CellRun run in stretches[sign])
                control[run.Section].Values[run.From..run.To].Fill(levels[sign]);
        }

        // Min is NaN if any level is, which the actuator reports.
        return (levels.Min(), levels.Max());
    }

    private static double MeanDensity(CellRun[] stretch, Traffic[] traffic)
    {
        double vehicles = 0;
        double extent = 0;
        foreach (CellRun run in stretch)
        {
            vehicles += Ledger.Vehicles(traffic[run.Section].Density.Values[run.From..run.To], run.Scale);
            extent += run.Extent;
        }

        return vehicles / extent;
    }

    /// <summary>The solver's clock may be off by rounding. A controller is told 0.005, and not 0.004999….</summary>
    private double TimeOfCall(double clock)
    {
        Rational due = hold * calls;
        double nearest = (double)due.Numerator / (double)due.Denominator;
        return nearest > 0 && double.IsFinite(nearest) ? nearest : clock;
    }
}
