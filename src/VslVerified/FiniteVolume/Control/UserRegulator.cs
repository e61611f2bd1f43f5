using VslVerified.FiniteVolume.Transport;
using VslVerified.FiniteVolume.Vectors;

namespace VslVerified.FiniteVolume.Control;

/// <summary>A user's controller. It sees the equal cells of the output, and neither sections nor ghost cells.</summary>
internal sealed class UserRegulator : IRegulator
{
    private readonly IController controller;
    private readonly Grid grid;

    /// <summary>What the controller reads and writes on a road with several sections.</summary>
    private readonly double[] averages;
    private readonly Row asked;

    public UserRegulator(IController controller, Grid grid)
    {
        this.controller = controller;
        this.grid = grid;
        Sites = controller.Sites;
        LongestStep = controller.LongestStep;
        int cells = grid.Sections.Length > 1 ? grid.OutputCells : 0;
        averages = new double[cells];
        asked = new Row(Sites == ControlSites.Faces ? cells + 1 : cells);
    }

    public ControlSites Sites { get; }

    public double LongestStep { get; }

    public (double Least, double Greatest) Ask(double time, Traffic[] traffic, Row[] control)
    {
        if (controller is NoControl)
        {
            foreach (Row row in control)
                row.Values.Fill(1);
            return (1, 1);
        }

        if (traffic is [Traffic only])
            return Ask(time, only.Density.Values, control[0]);
        grid.Average(traffic, averages);
        (double Least, double Greatest) range = Ask(time, averages, asked);
        grid.Distribute(asked.Values, Sites, control);
        return range;
    }

    private (double Least, double Greatest) Ask(double time, ReadOnlySpan<double> density, Row control)
    {
        control.Values.Fill(1);
        controller.Control(time, density, control.Values);
        return control.Range();
    }
}
