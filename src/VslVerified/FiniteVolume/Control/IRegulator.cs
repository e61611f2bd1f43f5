using VslVerified.FiniteVolume.Transport;
using VslVerified.FiniteVolume.Vectors;

namespace VslVerified.FiniteVolume.Control;

/// <summary><see cref="IController"/> on the solver's own rows, for the length of one run.</summary>
internal interface IRegulator
{
    ControlSites Sites { get; }

    double LongestStep { get; }

    /// <summary>Sets u, and returns its range as <see cref="Row.Range"/> would.</summary>
    (double Least, double Greatest) Ask(double time, Traffic traffic, Row control);
}

/// <summary>A user's controller, which sees neither ghost cells nor margins.</summary>
internal sealed class UserRegulator(IController controller) : IRegulator
{
    public ControlSites Sites { get; } = controller.Sites;

    public double LongestStep { get; } = controller.LongestStep;

    public (double Least, double Greatest) Ask(double time, Traffic traffic, Row control)
    {
        control.Values.Fill(1);
        controller.Control(time, traffic.Density.Values, control.Values);
        return control.Range();
    }
}
