namespace VslVerified.FiniteVolume;

/// <summary>Where a controller gives its values of u.</summary>
public enum ControlSites
{
    /// <summary>One value for each cell. u is constant there and may jump at a face, as it does at a sign.</summary>
    Cells,

    /// <summary>One value for each face, from the inlet to the outlet. A smooth u needs this to keep the second order.</summary>
    Faces,
}

/// <summary>A feedback of your own. The solver treats it as a black box that maps the current cell averages to u.</summary>
public interface IController
{
    /// <summary>Where the values of u belong.</summary>
    ControlSites Sites => ControlSites.Cells;

    /// <summary>A limit on the time step, above 0, for a feedback that responds faster than waves cross a cell.</summary>
    double LongestStep => double.PositiveInfinity;

    /// <summary>
    /// Sets u. It is called at each Runge–Kutta stage and for each snapshot, and a step may be tried twice, so the answer should
    /// depend on the arguments alone.
    /// </summary>
    /// <param name="time">t.</param>
    /// <param name="density">The cell averages, from the inlet to the outlet.</param>
    /// <param name="control">One u for each site, preset to 1.</param>
    void Control(double time, ReadOnlySpan<double> density, Span<double> control);
}

/// <summary>u ≡ 1: the road without speed limits.</summary>
public sealed class NoControl : IController
{
    /// <inheritdoc/>
    public void Control(double time, ReadOnlySpan<double> density, Span<double> control) => control.Fill(1);
}
