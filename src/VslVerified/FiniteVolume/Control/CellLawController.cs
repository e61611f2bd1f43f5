using System.Collections.Immutable;
using VslVerified.FiniteVolume.Transport;

namespace VslVerified.FiniteVolume.Control;

/// <summary><see cref="CellLaw"/> on the stretches of a run. Vehicles arrive at f(ρ*), and beyond the outlet ρ = ρ*.</summary>
internal sealed class CellLawController : ISignController
{
    private readonly SignStretch[] stretches;
    private readonly double gain;
    private readonly double arrivals;
    private readonly double outletSupply;

    public CellLawController(double gain, CellRun[][] layout, Grid grid, Diagram[] diagrams)
    {
        this.gain = gain;
        stretches = Array.ConvertAll(layout, runs => Join([.. runs.Select(PartOf)]));
        arrivals = diagrams[0].Flow.At(SetPoint(0));
        outletSupply = diagrams[^1].Supply(SetPoint(diagrams.Length - 1));

        double SetPoint(int section) => grid.Sections[section].Section.SetPoint.Approximate();
        Part PartOf(CellRun run) =>
            new((run.To - run.From) * grid.Sections[run.Section].Width, SetPoint(run.Section), diagrams[run.Section]);
    }

    public double? Control(double time, ReadOnlySpan<double> density, Span<double> control)
    {
        try
        {
            ImmutableArray<double> limits = CellLaw.Control(stretches, density, gain, arrivals, outletSupply);
            limits.AsSpan()[1..].CopyTo(control);
            return limits[0];
        }
        catch (ArgumentException)
        {
            throw new SimulationException(time, "the cell law has no value, since f is negative or k is at its limit");
        }
    }

    /// <summary>
    /// One reading must do for a stretch that crosses a border. Each part is taken to be as far from its set point, on the way to
    /// 0 or to ρmax, as the mean is. The last part gives the demand, and the tightest part the supply.
    /// </summary>
    private static SignStretch Join(Part[] parts)
    {
        if (parts is [Part only])
            return new(only.Length, only.SetPoint, only.Diagram.Demand, only.Diagram.Supply);
        double length = parts.Sum(part => part.Length);
        double setPoint = parts.Sum(part => part.Length * part.SetPoint) / length;
        double room = parts.Sum(part => part.Length * part.Room) / length;
        return new(
            length,
            setPoint,
            mean => parts[^1].Diagram.Demand(DensityOn(parts[^1], mean)),
            mean => parts.Min(part => part.Diagram.Supply(DensityOn(part, mean))));

        double DensityOn(Part part, double mean) => mean > setPoint && room > 0
            ? part.SetPoint + (part.Room * (mean - setPoint) / room)
            : part.SetPoint * mean / setPoint;
    }

    /// <summary>What a stretch has of one section.</summary>
    private sealed record Part(double Length, double SetPoint, Diagram Diagram)
    {
        public double Room => Diagram.MaxDensity - SetPoint;
    }
}
